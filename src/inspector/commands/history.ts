import { changesTo } from '../../history/path-changes'
import { count } from '../../limits'
import { findSlot } from '../../values/reading/children'
import { formatPath } from '../../values/reading/path'
import { decode } from '../../values/saving/decode'
import { reuse } from '../../values/tracking/diff'
import { statePathOf } from '../breakpoints'
import { nextPiece } from '../export'
import { liveWorld } from '../recorder'
import { undoEntry } from '../travel/undo'
import type { AreaHandlers } from './context'

const MOST_NAMED = 5

export const historyHandlers: AreaHandlers<'history' | 'travel'> = {
  async 'history.poll'(cursor, { session }) {
    if (session.feed.isCurrent(cursor)) await session.feed.nextChange()
    session.catchUp()
    return session.feed.read(cursor)
  },
  'history.detail': ({ seq }, { session }) => session.recorder.history.detail(seq),
  'history.changesTo': (place, { session: { app, recorder } }) =>
    changesTo(recorder.log, recorder.world, statePathOf(app, place)),
  'history.undo': ({ seq }, { session }) => undoEntry(session, seq),
  'history.export': ({ restart }, { session }) => nextPiece(session, restart),

  'history.clear'(_, { session }) {
    session.travel.resume()
    session.recorder.log.clear()
    session.editor.forget()
    session.feed.revise()
  },

  'history.replay'({ seq }, { session: { app, recorder } }) {
    const { isAction, label, payload } = recorder.log.get(seq)
    if (!isAction) throw new Error(`Event ${seq} is not an action`)
    app.dispatch(label, recorder.mirror.restore(payload))
  },

  'travel.go': ({ seq, skipped }, { session }) => session.travel.go(seq, skipped),
  'travel.resume': (_, { session }) => session.travel.resume(),
  'travel.keep': (_, { session }) => session.travel.keep(),

  'travel.load'({ store, components, route }, { session: { app, travel } }) {
    travel.resume()
    const live = liveWorld(app, null)
    const kept: string[] = []
    const load = (encoded: unknown, current: unknown, root: string): unknown =>
      reuse(
        current,
        decode(encoded, {
          substitute({ reason }, path) {
            kept.push(formatPath(path, root))
            return findSlot(current, path)?.value ?? (reason === 'masked' ? '' : undefined)
          },
        }),
      )
    const states = components.map(([slot, state]): [string, unknown] => [
      slot,
      load(state, live.components.get(slot), slot),
    ])
    const notes = travel.adopt(
      { store: load(store, live.store, 'store'), components: new Map(states), route },
      'Loaded a state from a recording.',
    )
    const more = kept.length > MOST_NAMED ? ` and ${count(kept.length - MOST_NAMED)} more` : ''
    if (kept.length > 0)
      notes.push(`Masked or not saved, so left as the app had it: ${kept.slice(0, MOST_NAMED).join(', ')}${more}.`)
    return notes
  },
}
