// Recorded values as code. Nothing that was recorded reaches a spec in any other way.
import { count, LIMITS } from '../../limits'
import { MASK, Placeholder } from '../../values/reading/placeholder'
import { describeInstead, print } from '../../values/typing/print'

export const MASKED_TEXT = 'masked-password'

const STRING = /"(?:[^"\\]|\\.)*"/gs

/** Playwright's own examples use single quotes. A slash may begin a pattern or a comment, whose quotes must stay. */
function singleQuoted(code: string): string {
  if (code.replace(STRING, '').includes('/')) return code
  const requote = (part: string): string => (part === '\\"' ? '"' : part === "'" ? "\\'" : part)
  return code.replace(STRING, (text) => `'${text.slice(1, -1).replace(/\\.|'/gs, requote)}'`)
}

/** `instead` may give the code for a part that no literal can write. */
export function literal(value: unknown, instead?: (part: unknown) => string | undefined): string {
  let overflowed = false
  const text = print(value, {
    // A small file can hold a value that refers to its own parts so often that it would never finish printing.
    maxChars: LIMITS.messageChars,
    onOverflow() {
      overflowed = true
    },
    unprintable(part) {
      if (part instanceof Placeholder && part.reason === 'masked') return JSON.stringify(MASKED_TEXT)
      return instead?.(part) ?? describeInstead(part)
    },
  })
  if (overflowed)
    throw new RangeError(`A value is too large for a test: the limit is ${count(LIMITS.messageChars)} characters.`)
  return singleQuoted(text)
}

export function isPrintable(value: unknown): boolean {
  let printable = true
  literal(value, () => {
    printable = false
    return ''
  })
  return printable
}

export const isMasked = (text: string | undefined): boolean => text?.includes(MASK) === true
