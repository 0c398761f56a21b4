/** Longer text is not a slip of the hand, and comparing it would cost the square of its length. */
const LONGEST_NAME = 100

const plain = (name: string): string => name.toLowerCase().replace(/[-_ ]/g, '')

/** How many letters must be added, dropped, changed or swapped to turn one word into the other. */
function distance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)]
  const at = (i: number, j: number): number => rows[i]?.[j] ?? Number.POSITIVE_INFINITY
  for (let i = 1; i <= a.length; i++) {
    const row = [i]
    rows.push(row)
    for (let j = 1; j <= b.length; j++) {
      const swapped = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? at(i - 2, j - 2) + 1 : Number.POSITIVE_INFINITY
      row.push(Math.min(at(i - 1, j) + 1, at(i, j - 1) + 1, at(i - 1, j - 1) + Number(a[i - 1] !== b[j - 1]), swapped))
    }
  }
  return at(a.length, b.length)
}

/** The name that was probably meant: one a few slips away, or else one that starts or ends with it, or the reverse. */
export function nearest(given: string, names: Iterable<string>): string | undefined {
  if (given.length > LONGEST_NAME) return undefined
  const word = plain(given)
  const ranked = [...names]
    .filter((name) => name.length <= LONGEST_NAME)
    .map((name) => ({ name, slips: distance(word, plain(name)) }))
    .sort((a, b) => a.slips - b.slips)
  const extend = (long: string, short: string): boolean =>
    short.length > 1 && (long.startsWith(short) || long.endsWith(short))
  const found =
    ranked.find(({ slips }) => slips <= Math.max(1, Math.floor(word.length / 3))) ??
    ranked.find(({ name }) => extend(plain(name), word) || extend(word, plain(name)))
  return found?.name
}

/** A sentence to follow an error about an unknown name: the nearest right name, or else all of them. */
export function suggestion(given: string, names: readonly string[]): string {
  const meant = nearest(given, names)
  if (meant !== undefined) return `Did you mean ${JSON.stringify(meant)}?`
  return names.length > 0 ? `The choices are ${names.join(', ')}.` : 'There are none.'
}
