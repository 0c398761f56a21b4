const ESCAPE = /\\(?:["'\\/bfnrt]|x[\da-fA-F]{2}|u[\da-fA-F]{4}|u\{(?:10|[\da-fA-F])?[\da-fA-F]{1,4}\})/g
const CONTROLS: Record<string, string> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' }

function unescaped(sequence: string): string {
  const letter = sequence.charAt(1)
  if (sequence.length === 2) return CONTROLS[letter] ?? letter
  return String.fromCodePoint(Number.parseInt(sequence.slice(2).replace(/[{}]/g, ''), 16))
}

export const isQuoted = (input: string): boolean => input.length >= 2 && input.startsWith('"') && input.endsWith('"')

/**
 * The text that a person typed between the quotes of a string's editor, where quotes and line breaks need no escape.
 * One backslash that starts no escape, as in `C:\Users\new` or `\d+`, shows that none of them is meant as one.
 */
export function betweenQuotes(input: string): string {
  const inside = input.slice(1, -1)
  return inside.replace(ESCAPE, '').includes('\\') ? inside : inside.replace(ESCAPE, unescaped)
}
