import { codedError } from './errors.js'

const MOST_PASSES = 100

const ancestorsOf = ({ parent }) => (parent ? [parent, ...ancestorsOf(parent)] : [])

/** Renders and hooks that wait for the outermost piece of work to end. What a hook changes waits for the next pass. */
export class Schedule {
  stale = new Set()
  mounts = []
  updates = []
  #busy = false
  #redraw

  constructor(redraw) {
    this.#redraw = redraw
  }

  /** What waits is done even if `work` throws. */
  around(work) {
    if (this.#busy) return work()
    this.#busy = true
    try {
      return work()
    } finally {
      this.#drain()
    }
  }

  #drain() {
    try {
      for (let pass = 0; this.stale.size + this.mounts.length + this.updates.length > 0; pass++) {
        if (pass === MOST_PASSES) {
          this.stale.clear()
          throw codedError('E_UPDATE_LOOP', `: state kept changing after ${MOST_PASSES} render passes`)
        }
        this.#pass()
      }
    } finally {
      this.#busy = false
    }
  }

  #pass() {
    // A render that throws drops the other renders of its pass, and leaves the hooks for a later one.
    const due = [...this.stale]
      .filter((view) => !ancestorsOf(view).some((ancestor) => this.stale.has(ancestor)))
      .sort((a, b) => ancestorsOf(a).length - ancestorsOf(b).length)
    this.stale.clear()
    for (const view of due) if (view.live) this.#redraw(view)
    // A hook that throws drops those after it in its queue.
    for (const queue of [this.mounts, this.updates]) for (const [view, hook] of queue.splice(0)) if (view.live) hook()
  }
}
