import type { JSX } from 'preact'
import { useState } from 'preact/hooks'
import { count } from '../../src/limits'
import { formatPath } from '../../src/values/reading/path'
import { app } from '../model/session'
import { Button, Hint } from '../ui/controls'
import { useQuery } from '../ui/use-query'
import { lockedInThePast } from '../values/use-editable-tree'
import { ValueTree } from '../values/ValueTree'

/** Each key is a tree that keeps itself up to date. */
const KEYS_AT_ONCE = 20

/** The store keys that a component's last render read, to look into and to edit. */
export function Reads({ id }: { id: string }): JSX.Element {
  const lacks = app.value?.lacks
  const { data } = useQuery('reads.keys', lacks?.instances ? null : { id })
  const [shown, setShown] = useState(KEYS_AT_ONCE)
  const keys = data?.keys ?? []
  return (
    <>
      <ul class="list reads" aria-label="Reads">
        {keys.slice(0, shown).map((key) => (
          <li key={key}>
            <ValueTree
              name={formatPath([key], 'store')}
              source={{ kind: 'store' }}
              only={key}
              memory={`read ${key}`}
              locked={lacks?.storeEdits ?? lockedInThePast()}
              empty={`${key} is no longer in the store.`}
            />
          </li>
        ))}
      </ul>
      {keys.length > shown && (
        <Hint>
          {count(keys.length - shown)} more. <Button label="Show more" onClick={() => setShown(shown + KEYS_AT_ONCE)} />
        </Hint>
      )}
      {lacks?.instances && <Hint>{lacks.instances}</Hint>}
      {data?.partial && (
        <Hint>This list may be incomplete, because the last render could be watched only in part.</Hint>
      )}
      {data && !data.partial && keys.length === 0 && (
        <Hint>This component read no key of the store in its last render.</Hint>
      )}
    </>
  )
}
