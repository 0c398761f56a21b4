import { type Undo, undoAll } from '../wrap'
import { isApp } from './shape'

function awaitGlobal(name: string, onApp: (app: object) => void): Undo | undefined {
  if (name in window) return undefined
  let held: { value: unknown } | undefined
  const get = (): unknown => held?.value

  function end(): void {
    if (Object.getOwnPropertyDescriptor(window, name)?.get !== get) return
    if (held) Object.defineProperty(window, name, { ...held, writable: true, enumerable: true, configurable: true })
    else Reflect.deleteProperty(window, name)
  }

  function set(value: unknown): void {
    held = { value }
    if (!isApp(value)) return
    end()
    onApp(value)
  }

  Object.defineProperty(window, name, { get, set, configurable: true })
  return end
}

/** Hears the moment that an app is put in one of these globals, which is an ordinary property from then on. */
export const awaitGlobals = (names: string[], onApp: (app: object) => void): Undo =>
  undoAll(names.map((name) => awaitGlobal(name, onApp)))
