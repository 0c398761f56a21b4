import type { JSX } from 'preact'
import type { Place } from '../../src/protocol/shapes'
import { ChangeText } from '../events/detail/ChangeText'
import { showEvent } from '../events/state'
import type { Caller } from '../model/session'
import { describePlace } from '../model/watches'
import { Alert, Hint } from '../ui/controls'
import { clockTime } from '../ui/format'
import { closePopup, Dialog } from '../ui/popups/dialog'
import { CallerContext, useQuery } from '../ui/use-query'

function PathChanges({ place }: { place: Place }): JSX.Element {
  const { data, error } = useQuery('history.changesTo', place, { live: false })
  const show = (seq: number): void => {
    closePopup()
    showEvent(seq, place.source.kind === 'past')
  }
  return (
    <>
      <Alert>{error}</Alert>
      {data?.changes.length === 0 && <Hint>No recorded event changed it. Use the app, then ask again.</Hint>}
      <ul class="list">
        {data?.changes.map(({ seq, time, label, before, after }) => (
          <li key={seq}>
            <button type="button" class="list-row code" onClick={() => show(seq)}>
              <span class="dim">{clockTime(time)}</span> <strong>{label}</strong>{' '}
              <ChangeText before={before} after={after} />
            </button>
          </li>
        ))}
      </ul>
      {data && !data.complete && (
        <Hint>
          This list may be incomplete. It leaves out older changes, and changes made in place to a large state.
        </Hint>
      )}
    </>
  )
}

export function PathChangesDialog({ place, caller }: { place: Place; caller: Caller }): JSX.Element {
  return (
    <Dialog label={`Changes to ${describePlace(place)}`}>
      <CallerContext.Provider value={caller}>
        <PathChanges place={place} />
      </CallerContext.Provider>
    </Dialog>
  )
}
