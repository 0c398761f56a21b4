const REGEX = /^\/(.+)\/([a-z]*)$/

/** A test for a search box: `/regex/`, or text in any case. Throws for a regex that is not valid. */
export function matcherFor(query: string): (text: string) => boolean {
  const [, source, flags] = REGEX.exec(query.trim()) ?? []
  if (source === undefined) {
    const needle = query.trim().toLowerCase()
    return (text) => needle !== '' && text.toLowerCase().includes(needle)
  }
  // These two flags would make one test depend on the last.
  const pattern = new RegExp(source, flags?.replace(/[gy]/g, '') || 'i')
  return (text) => pattern.test(text)
}
