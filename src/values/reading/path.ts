import { writeJson } from '../../write-json'

/**
 * One move into a value: a property, an array index, a Map's value by its key,
 * the nth entry of a Map or Set, or the nth symbol-keyed property.
 */
export type Step = string | number | { mapKey: string | number } | { entry: number } | { symbol: number }
export type Path = readonly Step[]

export const isIdentifier = (key: string): boolean => /^[A-Za-z_$][\w$]*$/.test(key)

export function isStep(step: unknown): step is Step {
  if (typeof step !== 'object' || step === null) return typeof step === 'string' || Number.isInteger(step)
  if ('mapKey' in step) return typeof step.mapKey === 'string' || typeof step.mapKey === 'number'
  return Number.isInteger('entry' in step ? step.entry : 'symbol' in step && step.symbol)
}

function sameStep(a: Step | undefined, b: Step | undefined): boolean {
  return a === b || (typeof a === 'object' && typeof b === 'object' && writeJson(a) === writeJson(b))
}

export function startsWith(path: Path, prefix: Path): boolean {
  return prefix.length <= path.length && prefix.every((step, index) => sameStep(step, path[index]))
}

export const pathKey = (path: Path): string => writeJson(path)

/** The path as JavaScript would write it, after `root`. */
export function formatPath(path: Path, root = ''): string {
  let text = root
  for (const step of path) {
    if (typeof step === 'number') text += `[${step}]`
    else if (typeof step === 'string') {
      text += isIdentifier(step) ? `${text && '.'}${step}` : `[${JSON.stringify(step)}]`
    } else if ('mapKey' in step) text += `.get(${JSON.stringify(step.mapKey)})`
    else if ('entry' in step) text = `[...${text}.values()][${step.entry}]`
    else text += `[Object.getOwnPropertySymbols(${text})[${step.symbol}]]`
  }
  return text
}

export function mapStep(key: unknown, position: number): Step {
  const fitsJson = typeof key === 'string' ? key.length <= 1_000 : Number.isFinite(key)
  return fitsJson ? { mapKey: key as string | number } : { entry: position }
}
