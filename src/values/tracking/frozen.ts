import { LIMITS } from '../../limits'
import { isObject } from '../reading/kind'

const MOST_REMEMBERED = 200
const LIST = Array.prototype
const RECORD = Object.prototype

/** `large`: all that was looked at is frozen, and there is too much to look at the rest. */
export type Verdict = 'frozen' | 'large' | 'changeable'

/** Tells plain data that is frozen throughout. Nothing can change it, so it is its own snapshot. */
export class FrozenData {
  /** The last such value under each key. What its successor shares with it needs no second look. */
  private readonly last = new Map<unknown, object>()
  private budget = 0

  judge(key: unknown, value: object): Verdict {
    if (Object.isExtensible(value)) return 'changeable'
    this.budget = LIMITS.exactValues
    if (!this.isFrozen(value, this.last.get(key), 0)) return this.budget < 0 ? 'large' : 'changeable'
    if (this.last.size > MOST_REMEMBERED) this.last.clear()
    this.last.set(key, value)
    return 'frozen'
  }

  private isFrozen(value: unknown, known: unknown, depth: number): boolean {
    if (value === known || !isObject(value)) return typeof value !== 'function'
    if (depth > LIMITS.diffDepth || Object.isExtensible(value)) return false
    const prototype = Object.getPrototypeOf(value)
    if (prototype === LIST && Array.isArray(value)) {
      const items: readonly unknown[] = Array.isArray(known) ? known : LIST
      this.budget -= value.length
      if (this.budget < 0 || !Object.isFrozen(value)) return false
      for (let at = 0; at < value.length; at++)
        if (value[at] !== items[at] && !this.isFrozen(value[at], items[at], depth + 1)) return false
      return true
    }
    if (prototype !== RECORD) return false
    const keys = Reflect.ownKeys(value)
    this.budget -= keys.length
    if (this.budget < 0) return false
    return keys.every((key) => {
      const own = Object.getOwnPropertyDescriptor(value, key) as PropertyDescriptor
      if (own.writable !== false || own.configurable) return false
      const earlier = isObject(own.value) && isObject(known) ? Object.getOwnPropertyDescriptor(known, key) : undefined
      return this.isFrozen(own.value, earlier?.value, depth + 1)
    })
  }
}
