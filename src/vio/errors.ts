import { ownValue } from '../values/reading/kind'

/** What an error that Vio itself made says has happened. */
export type Complaint =
  | { is: 'unknown action'; action: string }
  | { is: 'no store'; action?: string }
  | { is: 'mutation'; action: string }
  | { is: 'no state'; action: string; got: string }
  | { is: 'batch form' }
  | { is: 'no instance'; id: string }
  | { is: 'update loop' }
  | { is: 'redirect loop'; path: string }
  | { is: 'component'; id: string; phase: string }

const PHASES: Record<string, string> = {
  RENDER: 'render',
  MOUNT: 'onMount',
  UPDATE: 'onUpdate',
  UNMOUNT: 'onUnmount',
  ERROR: 'onError',
}

const READERS: [RegExp, (first: string, second: string) => Complaint][] = [
  [/^(?:E_BATCH_ACTION|E_UNKNOWN_ACTION batch[^"]*"undefined")/, () => ({ is: 'batch form' })],
  [/^(?:Unknown store action:|E_UNKNOWN_ACTION)[^"]*"([^"]*)"/, (action) => ({ is: 'unknown action', action })],
  [/^(?:No store configured|E_NO_STORE(?:[^"]*"([^"]*)")?)/, (action) => ({ is: 'no store', action })],
  [/^E_MUTATION[^"]*"([^"]*)"/, (action) => ({ is: 'mutation', action })],
  [/^E_ACTION_RESULT[^"]*"([^"]*)"(?:.*got (\w+))?/, (action, got = 'undefined') => ({ is: 'no state', action, got })],
  [/^(?:No instance with id|E_NO_INSTANCE)[^"]*"(.*)"/, (id) => ({ is: 'no instance', id })],
  [/^E_UPDATE_LOOP/, () => ({ is: 'update loop' })],
  [/^E_REDIRECT_LOOP(?:[^"]*"([^"]*)")?/, (path = '') => ({ is: 'redirect loop', path })],
  [
    /^E_(RENDER|MOUNT|UPDATE|UNMOUNT|ERROR) (.+?): /,
    (phase, id) => ({ is: 'component', id, phase: PHASES[phase] as string }),
  ],
]

export function complaintIn(message: string): Complaint | undefined {
  for (const [pattern, read] of READERS) {
    const found = pattern.exec(message)
    if (found) return read(found[1] as string, found[2] as string)
  }
  return undefined
}

/** Nested Vio passes the app's error on inside one of its own. */
export function appErrorIn(error: unknown): unknown {
  const cause = ownValue(error, 'cause')
  return cause !== undefined && /^E_[A-Z_]+[ :]/.test(String(ownValue(error, 'message'))) ? cause : error
}

/** The name in an id such as `App/List/Row[a]~2`. */
export const nameInId = (id: string): string =>
  (
    id
      .replace(/\[.*?\]/g, '')
      .split('/')
      .at(-1) as string
  ).replace(/([.~-]\d+)+$/, '')
