import type { Slot } from '../../../values/reading/children'
import { pathKey, type Step } from '../../../values/reading/path'

/** The results of getters that someone chose to run. They are forgotten at the next event, as they may be stale. */
export class Gotten {
  private results = new WeakMap<object, Map<string, Slot | Error>>()
  private asOf = ''

  forgetUnless(moment: string): this {
    if (moment !== this.asOf) this.results = new WeakMap()
    this.asOf = moment
    return this
  }

  readonly get = (owner: object, step: Step): Slot | undefined => {
    const result = this.results.get(owner)?.get(pathKey([step]))
    if (result instanceof Error) throw result
    return result
  }

  set(owner: object, step: Step, result: Slot | Error): void {
    this.results.set(owner, (this.results.get(owner) ?? new Map()).set(pathKey([step]), result))
  }
}
