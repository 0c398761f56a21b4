import type { Finding, Named } from '../../protocol/problems'
import type { AppInfo } from '../../protocol/shapes'
import { functionName, isObject, ownValue } from '../../values/reading/kind'
import { isIdentifier } from '../../values/reading/path'
import { LIFE_HOOKS } from '../../vio/components/hooks'
import type { ComponentNode, Descriptor } from '../../vio/components/model'
import type { Definition } from '../../vio/types'
import { unwrapped } from '../../wrap'
import * as wording from '../wording/components'

type Generation = AppInfo['generation']

/** `own`: through its own context, or by assigning. `any`: it may also be setting another component's state. */
type Intent = 'own' | 'any'

const intents = new WeakMap<Definition, [key: string, intent: Intent][]>()

const hooksOf = (def: Definition): string[] => LIFE_HOOKS.filter((hook) => typeof ownValue(def, hook) === 'function')

/** State is also how a component gives its props defaults. Only its source tells whether it means to change a key. */
function keysMeantToChange(def: Definition): [string, Intent][] {
  const render = String(unwrapped(def.render))
  const source = [render, ...hooksOf(def).map((hook) => String(unwrapped(ownValue(def, hook))))].join('\n')
  const literal = (name: string): string => name.replaceAll('$', '\\$')
  const parameter = /^([\w$]+)\s*=>|^[^(]*\(\s*([\w$]+)/.exec(render)?.slice(1).find(Boolean)
  const hasContext = def.render.length > 1 || hooksOf(def).length > 0
  return Object.keys(def.state ?? {})
    .filter(isIdentifier)
    .flatMap((key): [string, Intent][] => {
      const setting = `\\{(?:[^{}]*,)?\\s*${literal(key)}\\s*[:,}]`
      const assigning = `(?<![\\w$.])${literal(parameter ?? '')}\\.${literal(key)}\\s*(?:\\+\\+|--|[-+*]?=(?!=))`
      const has = (pattern: string): boolean => new RegExp(pattern).test(source)
      if ((parameter && has(assigning)) || (hasContext && has(`setState(?:\\?\\.)?\\(\\s*${setting}`)))
        return [[key, 'own']]
      return has(`setState(?:\\?\\.)?\\([^{};]{0,80}${setting}`) ? [[key, 'any']] : []
    })
}

/** Says that these two are one problem, whether it was seen or only suspected. */
export const hiddenStateSubject = (name: string, key: string): string => `${name} ${key}`

export type Found = (finding: Finding, subject?: string) => void

function checkDefinition({ def, props, hasState }: ComponentNode, named: Named, found: Found): void {
  if (!def) return
  if (!hasState && hooksOf(def).length > 0) found(wording.childHooks(named, hooksOf(def)))
  if (!intents.has(def)) intents.set(def, keysMeantToChange(def))
  for (const [key, intent] of intents.get(def) ?? []) {
    if (ownValue(props, 'setState')) return
    if (!Object.hasOwn(props as object, key)) {
      if (!hasState) found(wording.childState(named, key))
    } else if (intent === 'own') found(wording.propHidesState(named, key, false), hiddenStateSubject(named.name, key))
  }
}

const isDrawable = (child: unknown): boolean =>
  Array.isArray(child)
    ? child.some(isDrawable)
    : isObject(child) || typeof child === 'number' || (typeof child === 'string' && child !== '')

function checkOutput(node: Descriptor, named: Named, flat: boolean, found: Found): void {
  const { tag, children } = node
  if (flat && typeof tag === 'function') found(wording.functionTag(named, functionName(tag)))
  if (typeof tag !== 'string' || !Array.isArray(children)) return
  let keys: Set<unknown> | undefined
  for (const child of flat ? children : children.flat(Number.POSITIVE_INFINITY as 1)) {
    if (Array.isArray(child)) {
      if (isDrawable(child)) found(wording.arrayChild(named, tag))
    } else if (isObject(child)) {
      const inner = child as Descriptor
      const key = inner.key ?? inner.props?.key
      if (typeof key === 'string' || typeof key === 'number') {
        keys ??= new Set()
        if (keys.has(key)) found(wording.duplicateKey(named, String(key), !flat), named.name)
        keys.add(key)
      }
      if (inner.tag) checkOutput(inner, named, flat, found)
      else found(wording.missingTag(named))
    }
  }
}

/** Looks at what a component last rendered, and at its definition. It calls nothing of the app's. */
export function checkComponent(node: ComponentNode, generation: Generation, found: Found): void {
  const named = { id: node.id, name: node.name }
  checkDefinition(node, named, found)
  if (isObject(node.output)) checkOutput(node.output as Descriptor, named, generation === 'flat', found)
}
