function ownData(this: Record<string, unknown>, key: string): unknown {
  return this[key]
}

/** `JSON.stringify` for code that runs in the page, where old libraries put a `toJSON` on every list. */
export function writeJson(value: unknown): string {
  return JSON.stringify(value, 'toJSON' in [] ? ownData : undefined)
}
