import type { Entry, NewEntry } from '../../../history/entry'
import type { Input } from '../../../history/input'
import { MASK } from '../../../values/reading/placeholder'
import type { Core } from '../../core/core'
import type { Gesture } from './gestures'

const MOST_HELD = 50
const EDITS = /^(fill|check|uncheck|select)$/

/** Whether an edit that Vio never heard of is probably what `gesture` submits. */
function feeds({ input, target }: Gesture, gesture: Gesture): boolean {
  if (!EDITS.test(input.action) || gesture.element.localName === 'a') return false
  return target.form ? target.form === gesture.target.form : target.component?.id === gesture.target.component?.id
}

/** `name` sits beside `value`, which is how masking knows a secret field. Enter in such a field is no secret. */
function payloadOf({ input, target }: Gesture): object {
  const value = input.withheld ? MASK : (input.options?.join(', ') ?? input.value)
  const what =
    input.action === 'press' ? { pressed: value } : { name: input.action === 'fill' ? input.name : undefined, value }
  const fields = { element: target.label, component: target.component?.name, ...what }
  return Object.fromEntries(Object.entries(fields).filter(([, each]) => each !== undefined))
}

/**
 * Gives a gesture its row once it has caused something. Until then it is held: it is never shown, but goes with the
 * next entry, because a test must repeat it. A click may have opened a menu, or started a request.
 */
export class InputRows {
  private held: (Gesture | Input)[] = []
  /** The newest entry that is under no other. */
  lastAtTop?: NewEntry

  constructor(private readonly core: Pick<Core, 'app' | 'recorder' | 'feed' | 'tree'>) {}

  hold(item: Gesture | Input): void {
    if (this.held.includes(item)) return
    this.held.push(item)
    if (this.held.length > MOST_HELD) this.held.shift()
  }

  /** Typing goes on in its row, unless something else has come between. */
  private rowOf({ row, input }: Gesture): Entry | undefined {
    const isKept = row && this.core.recorder.log.find(row.seq) === row
    return isKept && (input.action !== 'fill' || row === this.lastAtTop) ? row : undefined
  }

  isLatest(gesture: Gesture): boolean {
    if (gesture.row) return this.held.length === 0 && this.rowOf(gesture) !== undefined
    return !gesture.filed && (this.held.at(-1) === gesture || !this.held.includes(gesture))
  }

  keep(gesture: Gesture): void {
    const row = this.rowOf(gesture)
    if (!row) this.hold(gesture)
    else if (gesture.input.action === 'fill') {
      row.payload = payloadOf(gesture)
      this.core.feed.revise(row)
    }
  }

  /** The number of the gesture's row, which is added if need be, at the `time` of the first thing that it caused. */
  seqOf(gesture: Gesture, time: number): number {
    const existing = this.rowOf(gesture)
    if (existing) return existing.seq
    this.hold(gesture)
    for (const each of this.held.slice(0, this.held.indexOf(gesture)))
      if ('input' in each && feeds(each, gesture)) this.append(each, time)
    return this.append(gesture, time).seq
  }

  private append(gesture: Gesture, time: number): Entry {
    const { recorder } = this.core
    const { label, component, place } = gesture.target
    const caption = place.locator.length > 1 ? place.locator[0]?.hasText : undefined
    const text = [label, caption && `of "${caption}"`, component && `in ${component.name}`].filter(Boolean).join(' ')
    const entry = recorder.draft(`input:${gesture.input.action}`, 'input', text, payloadOf(gesture))
    entry.inputs = this.release(this.held.indexOf(gesture) + 1)
    entry.parent = entry.stack = undefined
    entry.time = time
    this.lastAtTop = entry
    gesture.row = recorder.append(entry)
    return gesture.row
  }

  release(count = this.held.length): Input[] | undefined {
    if (count === 0) return undefined
    return this.held.splice(0, count).map((item) => {
      if (!('input' in item)) return item
      item.filed = true
      return item.input
    })
  }
}
