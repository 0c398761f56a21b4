// What the plugin recognises in a module. It goes by shape, not by import, so that a re-export hides nothing.
// The runtime checks each value, so a false match costs one call and changes nothing.
import type { CallExpression, Node, ObjectExpression, Program, Property } from 'estree'
import { walk } from 'zimmerframe'

const VIO = '@atrotos/vio'

export const isFunction = ({ type }: Node): boolean =>
  type === 'FunctionExpression' || type === 'ArrowFunctionExpression' || type === 'FunctionDeclaration'

function textOf(node: Node): string | undefined {
  if (node.type === 'Identifier') return node.name
  return node.type === 'Literal' ? String(node.value) : undefined
}

const keyOf = ({ key, computed }: Property): string | undefined =>
  computed && key.type !== 'Literal' ? undefined : textOf(key)

export function propertiesOf(object: ObjectExpression): Map<string, Property> {
  const found = new Map<string, Property>()
  for (const property of object.properties) {
    if (property.type !== 'Property' || property.kind !== 'init') continue
    const key = keyOf(property)
    if (key !== undefined) found.set(key, property)
  }
  return found
}

/** The variable or key that an expression is the value of. */
export function nameGivenBy(parent: Node | undefined): string | undefined {
  if (parent?.type === 'VariableDeclarator') return textOf(parent.id)
  return parent?.type === 'Property' ? keyOf(parent) : undefined
}

/** `{ render }`, or a call that is given one. */
export function looksLikeComponent(node: Node | undefined): boolean {
  if (node?.type === 'CallExpression') return looksLikeComponent(node.arguments[0])
  return node?.type === 'ObjectExpression' && propertiesOf(node).has('render')
}

/** Asked only inside functions, where marking every object with a handler in it would slow each render. */
export function looksLikeActions(object: ObjectExpression, parent: Node | undefined): boolean {
  if (/actions$/i.test(nameGivenBy(parent) ?? '')) return true
  const isReturned = parent?.type === 'ReturnStatement' || parent?.type === 'ArrowFunctionExpression'
  return isReturned && [...propertiesOf(object).values()].every(({ value }) => isFunction(value))
}

export interface Imports {
  /** False for what may be a classic script, which an added import would break. */
  isModule: boolean
  /** The local names of `createApp`. */
  creators: Set<string>
}

export function readImports(program: Program): Imports {
  const creators = new Set(['createApp'])
  let isModule = program.body.some(({ type }) => /^(Import|Export)/.test(type))
  walk<Node, null>(program, null, {
    ImportSpecifier({ imported, local }) {
      if (textOf(imported) === 'createApp') creators.add(local.name)
    },
    ImportExpression({ source }) {
      isModule ||= textOf(source) === VIO
    },
    Property(property, { next, path }) {
      const isRenamed = path.at(-1)?.type === 'ObjectPattern' && keyOf(property) === 'createApp'
      if (isRenamed && property.value.type === 'Identifier') creators.add(property.value.name)
      next()
    },
  })
  return { isModule, creators }
}

export function createsApp({ callee, arguments: [config] }: CallExpression, { creators }: Imports): boolean {
  if (creators.has(textOf(callee.type === 'MemberExpression' ? callee.property : callee) ?? '')) return true
  return config?.type === 'ObjectExpression' && ['root', 'routes'].every((key) => propertiesOf(config).has(key))
}
