import { boxFacade, type Facade, hostFacade } from './facades'
import { chainFrom, type Kind } from './kind'
import { rawOf } from './reactive'

const facades = new WeakMap<object, Facade | undefined>()

export function facadeOf(value: object, kind: Kind): Facade | undefined {
  if (kind !== 'instance') return undefined
  const prototype: object = Object.getPrototypeOf(value)
  if (!facades.has(prototype)) {
    const found = Array.from(chainFrom(prototype), (link) => hostFacade(link) ?? boxFacade(value, link))
    facades.set(prototype, found.find(Boolean))
  }
  return facades.get(prototype)
}

/** The object whose own properties are the contents of `value`. For plain data that is the value itself. */
export function surfaceOf(value: object, kind: Kind): object {
  const raw = rawOf(value, kind)
  const facade = facadeOf(raw, kind)
  return facade ? Object.fromEntries(facade.read(raw)) : raw
}
