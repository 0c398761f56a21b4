import { type AnyNode, parse } from 'acorn'
import { isObject } from '../../src/values/reading/kind'

const PHASES = ['render', 'onMount', 'onUpdate', 'onUnmount']

export interface InComponent {
  name: string
  phase: string
}

const isNode = (value: unknown): value is AnyNode => isObject(value) && 'type' in value && 'start' in value

function keyOf(node: AnyNode | undefined): string | undefined {
  if (node?.type !== 'Property' || node.computed) return undefined
  return node.key.type === 'Identifier' ? node.key.name : textOf(node.key)
}

function textOf(node: AnyNode | undefined): string | undefined {
  if (node?.type === 'TemplateLiteral' && node.expressions.length === 0)
    return node.quasis[0]?.value.cooked ?? undefined
  return node?.type === 'Literal' && typeof node.value === 'string' ? node.value : undefined
}

function pathTo(root: AnyNode, offset: number): AnyNode[] {
  const inner = Object.values(root)
    .flat()
    .find((child: unknown) => isNode(child) && child.start <= offset && offset < child.end)
  return inner ? [root, ...pathTo(inner as AnyNode, offset)] : [root]
}

/** Returns a way to tell in which component's render or hook a place of this script is written. Throws if it is no script. */
export function componentFinder(script: string): (line: number, column: number) => InComponent | undefined {
  const program = parse(script, { ecmaVersion: 'latest', sourceType: 'module' })
  const lines = script.split('\n')
  return (line, column) => {
    const offset = lines.slice(0, line - 1).reduce((sum, { length }) => sum + length + 1, column - 1)
    const path = pathTo(program, offset)
    const isFunction = ({ type }: AnyNode): boolean => type.includes('Function')
    const at = path.findLastIndex((node) => PHASES.includes(keyOf(node) ?? ''))
    const [definition, property] = [path[at - 1], path[at]]
    // A function inside the render may be a handler, which ran at some other time. If it did not, a later frame tells.
    if (definition?.type !== 'ObjectExpression' || path.slice(at).filter(isFunction).length !== 1) return undefined
    const named = definition.properties.find((each) => keyOf(each) === 'name')
    const name = named?.type === 'Property' ? textOf(named.value) : undefined
    return name && definition.properties.some((each) => keyOf(each) === 'render')
      ? { name, phase: keyOf(property) as string }
      : undefined
  }
}
