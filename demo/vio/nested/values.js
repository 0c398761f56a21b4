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
  if (typeof value === 'function') return '[function]'
  if (typeof value === 'bigint' || typeof value === 'symbol') return String(value)
  if (value === null || typeof value !== 'object') return value
  if (value instanceof Date) return value.toJSON()
  if (ancestors.has(value)) return '[circular]'
  ancestors.add(value)
  const copy = Array.isArray(value)
    ? value.map((item) => lossyCopy(item, ancestors))
    : Object.fromEntries(Object.entries(value).map(([key, item]) => [key, lossyCopy(item, ancestors)]))
  ancestors.delete(value)
  return copy
}

export function deepMerge(base, patch) {
  if (!isPlain(base) || !isPlain(patch)) return patch
  const merged = Object.entries(patch).map(([key, value]) => [key, deepMerge(base[key], value)])
  return { ...base, ...Object.fromEntries(merged) }
}
