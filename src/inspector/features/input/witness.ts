import type { Core } from '../../core/core'
import { queryOf } from './controls'
import type { Gesture } from './gestures'
import { changesBetween, type Glance, glance, shapeOf } from './glance'
import type { Walks } from './walks'

/** A page that keeps changing by itself is looked at only so often after an input, and costs nothing from then on. */
const MOST_LATE_LOOKS = 10
const PAUSE_MS = 100
/** Playwright waits five seconds for what a test expects. */
const LONGEST_WAIT_MS = 4_000

/** Notes what the last input changed on the page, also when that comes later, as after a request. */
export class Witness {
  private watched?: { gesture: Gesture; before: Glance; last?: Glance; lateLooks: number }
  private followedAt = 0
  private timer?: ReturnType<typeof setTimeout>
  private lateNews = false
  private readonly restless = new Set<string>()

  constructor(
    private readonly core: Pick<Core, 'app' | 'guarded'>,
    private readonly walks: Walks,
  ) {}

  private get root(): Element | ShadowRoot {
    const root = this.core.app.container()?.getRootNode()
    return root instanceof ShadowRoot ? root : document.body
  }

  /** The page as a gesture finds it, which is also how the last one left it, but for text that is already pasted in. */
  before(element: Element, fills: boolean): Glance {
    if (this.timer) this.look(fills ? element : undefined)
    return glance(this.root, element, this.walks)
  }

  /** The gesture has done something, or more. */
  follow(gesture: Gesture): void {
    const { watched } = this
    const { element, input } = gesture
    // A key that turns out not to be typing has no look of its own, so it takes over that of the typing.
    const takesOver = input.action === 'press' && !input.seen && watched?.gesture.element === element
    const before = gesture.before ?? (takesOver ? (watched.last ?? watched.before) : undefined)
    if (before) this.watched = { gesture, before, lateLooks: 0 }
    gesture.before = undefined
    if (this.watched?.gesture !== gesture) return
    this.followedAt = Date.now()
    this.lookSoon(gesture.input.action === 'fill' ? PAUSE_MS : 0)
  }

  /** The app has done something with no input to cause it. */
  followLate(): void {
    if (!this.watched) return
    const isOver =
      !this.timer && (this.watched.lateLooks++ >= MOST_LATE_LOOKS || Date.now() - this.followedAt > LONGEST_WAIT_MS)
    if (isOver) this.stop()
    else {
      this.lateNews = true
      this.lookSoon(PAUSE_MS)
    }
  }

  private lookSoon(ms: number): void {
    this.timer ??= setTimeout(() => this.core.guarded(() => this.look()), ms)
  }

  private look(filled?: Element): void {
    const { watched, root, restless, lateNews } = this
    this.cancel()
    if (!watched) return
    const { gesture, before, last } = watched
    const after = glance(root, gesture.element, this.walks)
    if (filled) after.fields.delete(filled)
    if (lateNews && last) this.noteRestless(last, after)
    watched.last = after
    gesture.input.seen = changesBetween({
      root,
      before,
      after,
      restless,
      typedInto: gesture.input.action === 'fill' ? gesture.element : undefined,
      queryOf: (element) => queryOf(this.core, this.walks, element),
    })
  }

  /** A line whose numbers change with no input may be a clock, which no test can rely on. */
  private noteRestless(last: Glance, now: Glance): void {
    const gone = new Set([...last.texts.keys()].filter((text) => !now.texts.has(text)).map(shapeOf))
    for (const text of now.texts.keys())
      if (!last.texts.has(text) && gone.has(shapeOf(text))) this.restless.add(shapeOf(text))
  }

  private cancel(): void {
    clearTimeout(this.timer)
    this.timer = undefined
    this.lateNews = false
  }

  /** What changes from here on is not the last input's doing. */
  stop(): void {
    this.cancel()
    this.watched = undefined
  }
}
