import { inheritedValue, isObject } from '../values/reading/kind'
import type { AppObject } from './types'

const APP_METHODS = [
  'getComponentTree',
  'getEventHistory',
  'getState',
  'setState',
  'getStore',
  'dispatch',
  'on',
  'emit',
]
const MADE_UP = 'no object has this method'

/** Reads descriptors only, and is not fooled by a proxy that answers every key. */
export function hasMethods(value: unknown, names: readonly string[]): value is object {
  try {
    const has = (name: string): boolean => typeof inheritedValue(value as object, name) === 'function'
    return isObject(value) && names.every(has) && !has(MADE_UP)
  } catch {
    return false // A revoked proxy or a foreign window.
  }
}

export const isApp = (value: unknown): value is AppObject => hasMethods(value, APP_METHODS)
