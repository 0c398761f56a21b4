import * as v from 'valibot'
import { HANDOVER_MARK } from '../../protocol/channel'
import { readMessage } from '../../protocol/messages'
import { Options } from '../../protocol/shapes'
import { writeJson } from '../../write-json'

/** What the inspector of the next page must know before any client can tell it. */
const Handover = v.object({
  /** The globals that held apps. */
  globals: v.array(v.string()),
  options: v.optional(Options),
  profile: v.optional(v.boolean()),
})
export type Handover = v.InferOutput<typeof Handover>

export const readHandover = (text: string | undefined): Handover => readMessage(Handover, text) ?? { globals: [] }

const withoutNote = (name: string): string =>
  name.startsWith(HANDOVER_MARK) ? name.slice(name.indexOf('\n') + 1) : name

/**
 * Tells the tab's next page to start an inspector at once. An extension cannot mark one tab in time for a page's first
 * script, so the note travels in the window's name. This page does not see it there, and the hook takes it out before
 * the next one runs.
 */
export class HandoverNote {
  private handover: Handover = { globals: [] }
  private readonly native = Object.getOwnPropertyDescriptor(window, 'name')
  private readonly hidden: PropertyDescriptor = {
    ...this.native,
    get: () => this.ownName,
    set: (name: unknown) => this.write(withoutNote(`${name}`)),
  }
  private leaving = false
  /** The page may have put something of its own in place of the name. */
  private usable = Boolean(this.native?.set) && Reflect.defineProperty(window, 'name', this.hidden)

  private get ownName(): string {
    return withoutNote(this.native?.get?.call(window))
  }

  /** Links and frames find a window by its name, so one that has or could need a name is marked only when `leaving`. */
  private write(ownName: string): void {
    const marked = this.usable && (this.leaving || (ownName === '' && window.parent === window))
    const name = marked ? `${HANDOVER_MARK}${writeJson(this.handover)}\n${ownName}` : ownName
    if (name !== this.native?.get?.call(window)) this.native?.set?.call(window, name)
  }

  update(more: Partial<Handover>, leaving = false): void {
    this.handover = { ...this.handover, ...more }
    this.leaving ||= leaving
    if (this.usable) this.write(this.ownName)
  }

  dispose(): void {
    if (!this.usable || !this.native) return
    this.usable = false
    this.write(this.ownName)
    if (Object.getOwnPropertyDescriptor(window, 'name')?.get === this.hidden.get)
      Reflect.defineProperty(window, 'name', this.native)
  }
}
