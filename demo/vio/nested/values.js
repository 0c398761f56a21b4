function isPlain(value) {
  if (value === null || typeof value !== 'object') return false
  const prototype = Object.getPrototypeOf(value)
  return prototype === Object.prototype || prototype === null
}

/** Stops at what is already frozen, so a dispatch costs only its new branches. */
export function deepFreeze(root) {
  const pending = [root]
  while (pending.length) {
    const value = pending.pop()
    if (!(isPlain(value) || Array.isArray(value)) || Object.isFrozen(value)) continue
    for (const child of Object.values(Object.freeze(value))) pending.push(child)
  }
  return root
}

/** A deep copy that keeps only what JSON can hold. */
export function lossyCopy(value, ancestors = new Set()) {
  if (['function', 'bigint', 'symbol'].includes(typeof value)) return undefined
  if (typeof value === 'number') return Number.isFinite(value) ? value : null
  if (value === null || typeof value !== 'object') return value
  if (value instanceof Date) return value.toJSON()
  if (ancestors.has(value)) return '[circular]'
  ancestors.add(value)
  const entries = Object.entries(value).map(([key, item]) => [key, lossyCopy(item, ancestors)])
  ancestors.delete(value)
  if (Array.isArray(value)) return entries.map(([, item]) => item ?? null)
  return Object.fromEntries(entries.filter(([, item]) => item !== undefined))
}
