import { nearest } from '../../nearest'
import type { Finding } from '../../protocol/problems'
import { code, listed } from '../text'

/** The pattern that is nearest once its params are filled in from the path. */
function nearestPattern(path: string, patterns: readonly string[]): string | undefined {
  const given = path.split('/')
  const filled = (pattern: string): string =>
    pattern
      .split('/')
      .map((part, at) => (part.startsWith(':') ? (given[at] ?? part) : part))
      .join('/')
  const candidates = patterns.filter((pattern) => pattern.length > 1)
  const meant = nearest(path, candidates.map(filled))
  return candidates.find((pattern) => filled(pattern) === meant)
}

/** `patterns` is missing where the route table cannot be reached. */
export function noRoute(path: string, patterns: readonly string[] | undefined): Finding {
  const fix = "Correct the link or add the route. A last route with `path: '*'` shows a page for every unknown path."
  if (!patterns) return { kind: 'no-route', title: `No route matches ${code(path)}, or a guard refused it`, fix }
  const meant = nearestPattern(path, patterns)
  return {
    kind: 'no-route',
    title: `No route matches ${code(path)}${meant === undefined ? '' : `. Did you mean ${code(meant)}?`}`,
    fix: `${fix}${patterns.length > 0 ? ` The routes are ${listed([...new Set(patterns)])}.` : ''}`,
  }
}

/** `answer` is what the guard returned, where that is not plainly a no. */
export const guardRefused = (pattern: string, caughtAll: boolean, answer?: string): Finding => ({
  kind: 'guard-refused',
  suspicion: caughtAll,
  title: `The guard of ${code(pattern)} refused, and ${
    caughtAll ? 'the catch-all page was shown, perhaps by mistake' : 'no other route took the path'
  }`,
  fix:
    answer === undefined
      ? 'If it should have allowed, check the store values that it reads. If it was right to refuse, add a second route with the same path after it, such as a sign-in page.'
      : `It returned ${code(answer)}. A guard must return exactly \`true\` to allow, and cannot be async.`,
})

export const guardThrew = (pattern: string): Finding => ({
  kind: 'guard-error',
  title: `The guard of ${code(pattern)} threw`,
  fix: "The navigation stopped there. A guard gets the store's state and nothing else, so check what it reads from that.",
})

export const guardAllowsAll = (pattern: string, answer: 'promise' | 'path'): Finding => ({
  kind: 'guard-answer',
  title: `The guard of ${code(pattern)} returned a ${answer}, which Vio took for a yes`,
  fix:
    answer === 'promise'
      ? 'This version of Vio does not wait for a guard, so an async one lets everyone in. Load what it needs into the store first, and decide from that.'
      : 'In this version of Vio, a guard cannot redirect. Return `false`, and add a second route with the same path for those who are refused.',
})

export const redirectLoop = (path: string): Finding => ({
  kind: 'guard-error',
  title: `The guards of ${path ? code(path) : 'a path'} redirect in a circle`,
  fix: 'Each redirect must end at a route that allows it. Take the guard off the page that the others redirect to.',
})

export const navigationLost = (path: string): Finding => ({
  kind: 'navigation-lost',
  title: `Vio ignored the navigation to ${code(path)}`,
  fix: 'After `app.navigate` to the path that is already in the address bar, this version of Vio skips the next link or Back. Compare the path with `location.hash` before navigating. Vio also follows no link if its first `mount` threw.',
})

export const hiddenRoute = (pattern: string, earlier: string): Finding => ({
  kind: 'hidden-route',
  title: `The route ${code(pattern)} can never be reached, because ${
    pattern === earlier ? 'an earlier one has the same path' : `${code(earlier)} comes before it`
  }`,
  fix: 'Vio takes the first route that matches. Put the narrower route first, and `*` last.',
})

export const guardWithoutStore = (pattern: string): Finding => ({
  kind: 'guard-without-store',
  title: `The guard of ${code(pattern)} never runs, so the route is open to everyone`,
  fix: 'This version of Vio runs guards only in an app with a store. Pass one to `createApp`, even an empty one: `store: { state: {}, actions: {} }`.',
})
