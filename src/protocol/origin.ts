/** Each file is an origin of its own. */
export const originOf = (url: string | undefined): string => {
  const parsed = URL.parse(url ?? '')
  return parsed?.protocol === 'file:' ? (parsed.href.split(/[?#]/)[0] as string) : (parsed?.origin ?? 'null')
}
