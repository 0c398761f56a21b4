// What an action's source tells without running it. It is read narrowly: in any doubt, the action is run.

const HEAD = /^(?:function\b[^(]*|[\w$]+\s*(?=\())?\(?\s*([\w$]+)\s*(?:[,)]|=>)/
const literally = (text: string): string => text.replace(/[^\w]/g, '\\$&')

/** Running it again would move something on. */
export const advancesCounter = (source: string): boolean => /\+\+|--|[+-]=/.test(source)

export const prepends = (source: string): boolean => /\.unshift\(|\.\.\.[\w$.]+\s*,?\s*\]/.test(source)

/** Whether it works an id out from the store, which may then be that of an item in some other list. */
export const derivesIds = (source: string): boolean => /(next|last)_?\w*id|Math\.max|\.length\s*\+/i.test(source)

const word = (name: string): string => `(?<![\\w$]|[^.]\\.)${literally(name)}(?![\\w$])`

/** The code without the places where it carries `state.key` into the next state with more added to it. */
function withoutExtensions(code: string, state: string, key: string): string {
  const field = `${word(state)}\\.${literally(key)}`
  const atEitherEnd = `[[{]\\s*\\.\\.\\.${field}(?=\\s*,)|\\[(?<items>[^[\\]]*)\\.\\.\\.${field}(?=\\s*,?\\s*\\])`
  const assigned = new RegExp(`(?<to>[\\w$]+)\\s*(?<by>[:=])\\s*(?:${atEitherEnd}|${field}\\.concat\\()`, 'g')
  const variables: string[] = []
  const rest = code.replace(assigned, (whole: string, to: string, by: string, items = '') => {
    // A variable is set here and put in the result there. A third use would be a look inside.
    if (by === ':' ? to !== key : code.match(new RegExp(word(to), 'g'))?.length !== 2) return whole
    if (by === '=') variables.push(to === key ? word(key) : `${word(key)}\\s*:\\s*${word(to)}`)
    return items
  })
  const carried = variables.reduce((text, use) => text.replace(new RegExp(`(?<=[{,]\\s*)${use}(?=\\s*[,}])`), ''), rest)
  return carried.replace(new RegExp(`${field}\\.(push|unshift)\\(`, 'g'), '')
}

/**
 * What an action does with some of the store's keys: `ignores` them, or only `extends` them, as
 * `[...state.todos, item]` and `state.todos.push(item)` do. Otherwise it `reads` or writes them, or may.
 */
export function useOf(source: string, keys: string[]): 'ignores' | 'extends' | 'reads' {
  const [head, state] = HEAD.exec(source) ?? []
  if (!head || !state || /\b(arguments|eval)\b/.test(source)) return 'reads'
  const body = source.slice(head.replace(/=>$/, '').length)
  const rest = keys.reduce((code, key) => withoutExtensions(code, state, key), body)
  if (keys.some((key) => new RegExp(`(?<![\\w$])${literally(key)}(?![\\w$])`).test(rest))) return 'reads'
  // Another spread or a computed key could write over one of the keys, and so could a result made from nothing.
  const spreads = new RegExp(`\\.\\.\\.${word(state)}\\s*,\\s*\\.\\.\\.`)
  if (rest === body ? /\]\s*:/.test(rest) || rest.split('...').length !== 2 : spreads.test(rest)) return 'reads'
  if (rest !== body && /\]\s*[.[]|\.(length|sort|toSorted|slice|filter)\b/.test(rest)) return 'reads'
  // A state, or a copy of it, that is not returned at once could be handed to another function.
  const returned = `(=>|\\breturn|\\?|\\}\\s*:)\\s*\\(?\\s*(\\{\\s*\\.\\.\\.)?${word(state)}(?!\\s*[.[?])`
  const others = rest.replace(new RegExp(`${returned}|${word(state)}\\.[\\w$]`, 'g'), '')
  if (new RegExp(word(state)).test(others) || (rest === body && !new RegExp(returned).test(rest))) return 'reads'
  return rest === body ? 'ignores' : 'extends'
}
