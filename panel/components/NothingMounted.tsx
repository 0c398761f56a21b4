import type { JSX } from 'preact'
import { showView } from '../model/settings'
import { Crash } from '../problems/Crash'
import { Button, Empty } from '../ui/controls'
import { useQuery } from '../ui/use-query'

export function NotMounted(): JSX.Element {
  return (
    <Empty title="No component is mounted">
      <p>
        The app has not called <code>mount()</code>, has no routes, or is on a path that no route matches.
      </p>
      <Button label="Open the router" onClick={() => showView('Router')} />
    </Empty>
  )
}

export function NothingMounted(): JSX.Element | null {
  const { data, error } = useQuery('problems.list', {})
  if (!data && !error) return null
  const errors = data?.problems.filter(({ suspicion }) => !suspicion).toSorted((a, b) => (b.seq ?? 0) - (a.seq ?? 0))
  if (errors?.length) {
    return (
      <Empty title="Nothing is on the page, because something failed">
        <Crash findings={errors} />
        <Button label="Open Problems" onClick={() => showView('Problems')} />
      </Empty>
    )
  }
  return <NotMounted />
}
