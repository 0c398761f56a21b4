import type { Entry } from '../../../history/entry'
import type { Render } from '../../../vio/components/model'

const TRACK = 'Vio'

type TimeStamp = (label: string, start: number, end: number, track: string, group: undefined, color: string) => void

/** Only Chrome takes more than the label. A page may have silenced its console, or broken it. */
function stamp(label: string, start: number, end: number, color: string): void {
  try {
    ;(console as unknown as { timeStamp: TimeStamp }).timeStamp(label, start, end, TRACK, undefined, color)
  } catch {
    // The profile itself is whole without it.
  }
}

/** Draws actions, renders and navigations on a track of Chrome's Performance panel. */
export class Track {
  private navigation?: { label: string; start: number; end: number }

  timeAction(name: string, run: () => unknown): unknown {
    const start = performance.now()
    try {
      return run()
    } finally {
      stamp(`Action ${name}`, start, performance.now(), 'tertiary')
    }
  }

  noteRender({ name, ms }: Render): void {
    const end = performance.now()
    stamp(name, end - ms, end, 'primary')
    if (this.navigation) this.navigation.end = end
  }

  /** No event ends a navigation, so it lasts until the last render or mount of its task. */
  noteEvent({ type, kind, label }: Entry): void {
    const now = performance.now()
    if (type === 'route:before') {
      this.endNavigation()
      this.navigation = { label, start: now, end: now }
      queueMicrotask(() => this.endNavigation())
    } else if (this.navigation && (kind === 'route' || kind === 'component')) this.navigation.end = now
  }

  private endNavigation(): void {
    const { navigation } = this
    this.navigation = undefined
    if (navigation) stamp(`Navigation ${navigation.label}`, navigation.start, navigation.end, 'secondary')
  }
}
