import type { JSX } from 'preact'
import { Hint, Section } from '../ui/controls'
import { useQuery } from '../ui/use-query'

/** What was given to `app.register`, mounted or not. Most apps register nothing, and then this takes no room. */
export function Registered(): JSX.Element | null {
  const names = useQuery('app.registered', {}).data ?? []
  if (names.length === 0) return null
  return (
    <div class="registered">
      <Section title="Registered components" closed>
        <Hint>{names.join(', ')}</Hint>
      </Section>
    </div>
  )
}
