import type { Node, Program } from 'estree'
import MagicString from 'magic-string'
import { walk } from 'zimmerframe'
import type { Mark } from '../protocol/dev-server'
import type { Runtime } from './runtime'
import {
  createsApp,
  isFunction,
  looksLikeActions,
  looksLikeComponent,
  nameGivenBy,
  propertiesOf,
  readImports,
} from './syntax'

export const RUNTIME_ID = 'virtual:vio-panel'
const LOCAL = '__vioPanel'

export interface Module {
  code: string
  program: Program
  /** The name for a component that is the default export. */
  name: string
  /** Where an offset in `code` is in the file that its author wrote. */
  locate(offset: number): Mark | undefined
}

const rangeOf = (node: Node): { start: number; end: number } => node as Node & { start: number; end: number }
const isMadeHere = (node: Node): boolean =>
  isFunction(node) || node.type === 'CallExpression' || looksLikeComponent(node)
const listed = (values: unknown[]): string => values.map((value) => `, ${JSON.stringify(value)}`).join('')

/** Adds the calls that tell the runtime of apps, components, actions and routes. */
export function markModule({ code, program, name: defaultName, locate }: Module): MagicString | undefined {
  const imports = readImports(program)
  if (!imports.isModule) return undefined
  const text = new MagicString(code)
  const markOf = (node: Node): Mark | undefined => locate(rangeOf(node).start)
  let hoisted = ''

  // Outer nodes are visited first, so these two keep nested insertions in order.
  const before = (node: Node, added: string): unknown => text.appendRight(rangeOf(node).start, added)
  const after = (node: Node, added: string): unknown => text.prependLeft(rangeOf(node).end, added)

  function wrap(node: Node, method: keyof Runtime, ...rest: unknown[]): void {
    before(node, ` ${LOCAL}.${method}((`)
    after(node, `)${listed(rest)})`)
  }

  // A statement of its own, since a function that is passed to a call would not get its variable's name.
  function declaration(id: Node | null): string {
    const mark = id && markOf(id)
    return mark && id.type === 'Identifier' ? `;${LOCAL}.declared(${id.name}${listed([mark, id.name])});` : ''
  }

  walk<Node, null>(program, null, {
    FunctionDeclaration({ id }, { path, next }) {
      if (path.every(({ type }) => type === 'Program' || type.startsWith('Export'))) hoisted += declaration(id)
      next()
    },

    VariableDeclaration(node, { path, next }) {
      const parent = path.at(-1)?.type
      const atTop = parent === 'Program' || parent === 'ExportNamedDeclaration'
      for (const { id, init } of node.declarations) {
        const wanted = init && (atTop ? isMadeHere(init) : parent === 'BlockStatement' && looksLikeComponent(init))
        if (wanted) after(node, declaration(id))
      }
      next()
    },

    ExportDefaultDeclaration(node, { next }) {
      const value = node.declaration as Node
      const isNamed = value.type === 'FunctionDeclaration' && value.id
      const mark = !isNamed && isMadeHere(value) && markOf(node)
      if (mark) {
        if (value.type === 'FunctionDeclaration') after(value, ';')
        wrap(value, 'declared', mark, defaultName)
        // As a property it is still named "default".
        before(value, '{ default: ')
        after(value, ' }.default')
      }
      next()
    },

    ObjectExpression(node, { path, next }) {
      const properties = propertiesOf(node)
      const routeMark = properties.has('path') && properties.has('component') && markOf(node)
      if (routeMark) wrap(node, 'declared', routeMark)
      const all = !path.some(isFunction) || looksLikeActions(node, path.at(-1))
      const members = [...properties].flatMap(([key, property]) => {
        const { value } = property
        const isRender = key === 'render' && isFunction(value)
        const wanted = isRender || (all && (isMadeHere(value) || value.type === 'Identifier'))
        // A render stands for its component, since `defineComponent` hands back another object.
        const mark = wanted && markOf(isRender ? node : property)
        return mark ? [[key, mark]] : []
      })
      if (members.length > 0) wrap(node, 'members', members)
      next()
    },

    CallExpression(node, { path, next }) {
      const [config] = node.arguments
      const parent = path.at(-1)
      // Wrapping the middle of `a?.b().c` would end its short circuit.
      const inChain = parent?.type === 'MemberExpression' && path.some(({ type }) => type === 'ChainExpression')
      if (config && !inChain && createsApp(node, imports)) {
        const name = nameGivenBy(path.findLast(({ type }) => type !== 'ChainExpression'))
        wrap(node, 'app', ...(name ? [name] : []))
        if (config.type !== 'SpreadElement') wrap(config, 'config')
      }
      next()
    },
  })

  if (!text.hasChanged() && !hoisted) return undefined
  const top = code.startsWith('#!') ? code.indexOf('\n') + 1 : 0
  // On a line of its own: Vite rewrites the import without a source map, which would shift whatever followed it.
  return text.appendLeft(top, `import ${LOCAL} from '${RUNTIME_ID}';${hoisted}\n`)
}
