export const pathInUrl = () => window.location.hash.slice(1) || '/'

export function splitPath(full) {
  const [path, search = ''] = full.split('?')
  return { path, query: Object.fromEntries(new URLSearchParams(search)) }
}

/** The raw params of `path` under `pattern`, or null if it does not match. */
export function matchPath(pattern, path) {
  if (pattern === '*') return {}
  const wanted = pattern.split('/').filter(Boolean)
  const given = path.split('/').filter(Boolean)
  if (wanted.length !== given.length) return null
  const params = {}
  for (const [index, segment] of wanted.entries()) {
    if (segment.startsWith(':')) params[segment.slice(1)] = given[index]
    else if (segment !== given[index]) return null
  }
  return params
}
