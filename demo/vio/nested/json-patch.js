const stepsOf = (pointer) =>
  pointer
    .split('/')
    .slice(1)
    .map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'))

export const valueAt = (root, pointer) => stepsOf(pointer).reduce((value, step) => value?.[step], root)

export const sameJson = (one, other) => JSON.stringify(one) === JSON.stringify(other)

/** A copy of `holder` with one change. `move` and `copy` are not understood, and write their missing `value`. */
function changed(holder, [step, ...deeper], change) {
  const { op, value } = change
  const mustExist = deeper.length > 0 || op === 'remove' || op === 'replace'
  if (mustExist && !Object.hasOwn(Object(holder), step)) throw new Error(`"${step}" does not exist`)
  const list = Array.isArray(holder)
  const copy = list ? [...holder] : { ...holder }
  if (deeper.length > 0) copy[step] = changed(holder[step], deeper, change)
  else if (list && op === 'add') copy.splice(step === '-' ? copy.length : step, 0, value)
  else if (list && op === 'remove') copy.splice(step, 1)
  else if (op === 'remove') delete copy[step]
  else copy[step] = value
  return copy
}

function applyOne(state, change) {
  if (change.op !== 'test') return changed(state, stepsOf(change.path), change)
  const found = valueAt(state, change.path)
  if (sameJson(found, change.value)) return state
  throw new Error(`test failed, value is ${JSON.stringify(found)}`)
}

/** What to merge into `state`. A merge cannot delete, so a removed top-level key becomes undefined. */
export function patched(state, changes) {
  const result = changes.reduce((current, change, index) => {
    try {
      return applyOne(current, change)
    } catch ({ message }) {
      throw new Error(`E_PATCH ops[${index}] ${change.op} ${change.path}: ${message}`)
    }
  }, state)
  return { ...Object.fromEntries(Object.keys(state).map((key) => [key, undefined])), ...result }
}
