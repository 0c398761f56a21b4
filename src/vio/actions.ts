import { type Undo, undoAll, unwrapped, wrapMethod } from '../wrap'
import type { Actions } from './types'

/** Runs in place of an action. `run` is the action itself, with its payload. */
export type AroundAction = (name: string, state: unknown, payload: unknown, run: (state: unknown) => unknown) => unknown

/** Wraps the store's actions, for what their event leaves out: the true payload, and the time taken. */
export class ActionTap {
  private readonly wrapped = new Set<string>()
  private readonly undos: (Undo | undefined)[] = []
  /** An action that calls another is still one action. */
  private depth = 0

  constructor(
    private readonly actions: Actions,
    private readonly around: AroundAction,
  ) {
    this.sync()
  }

  /** Covers actions that the app has added since. */
  sync(): void {
    for (const name of Object.keys(this.actions)) {
      if (this.wrapped.has(name)) continue
      const undo = wrapMethod(this.actions, name, (original, self, args) => {
        if (this.depth > 0) return Reflect.apply(original, self, args)
        return this.around(name, args[0], args[1], (state) =>
          this.unobserved(() => original.call(self, state, ...args.slice(1))),
        )
      })
      this.undos.push(undo)
      this.wrapped.add(name)
    }
  }

  private unobserved(run: () => unknown): unknown {
    this.depth++
    try {
      return run()
    } finally {
      this.depth--
    }
  }

  /** Runs an action on a state of the caller's, without the store knowing. */
  compute(name: string, state: unknown, payload: unknown): unknown {
    const action = this.actions[name]
    if (!action) throw new Error(`the action ${name} no longer exists`)
    return { ...(this.unobserved(() => action(state, payload)) as object) }
  }

  sourceOf(name: string): string {
    const action = unwrapped(this.actions[name])
    return typeof action === 'function' ? Function.prototype.toString.call(action) : ''
  }

  dispose(): void {
    undoAll(this.undos)()
  }
}
