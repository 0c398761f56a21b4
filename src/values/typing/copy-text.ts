import { count, LIMITS } from '../../limits'
import { describeInstead, print } from './print'

const MOST_CHARS = LIMITS.messageChars / 4

/** A value for the clipboard: a string as it is, plain data as JSON, and anything else as a JavaScript literal. */
export function copyText(root: unknown): string {
  if (typeof root === 'string' && root.length <= MOST_CHARS) return root
  let overflowed = false
  const text = print(root, {
    quoteKeys: true,
    approximate: true,
    maxChars: MOST_CHARS,
    unprintable: describeInstead,
    onOverflow() {
      overflowed = true
    },
  })
  if (overflowed)
    throw new RangeError(
      `The value is too large to copy: the limit is ${count(MOST_CHARS)} characters. Store it as a global.`,
    )
  return text
}
