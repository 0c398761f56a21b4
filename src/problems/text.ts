import type { Finding } from '../protocol/problems'
import { clip } from '../values/reading/preview'

const LONGEST_NAME = 80
const MOST_LISTED = 5

/** A name from the app, as it stands in a finding's sentences. */
export const code = (name: string): string => `\`${clip(name, LONGEST_NAME).replaceAll('`', "'") || "''"}\``

/** `a`, `b` and `c` */
export function listed(names: readonly string[]): string {
  const shown = names.slice(0, MOST_LISTED).map(code)
  const last = names.length > MOST_LISTED ? `${names.length - MOST_LISTED} more` : shown.pop()
  return shown.length > 0 ? `${shown.join(', ')} and ${last}` : (last ?? '')
}

/** The title, with the boundary that caught the error. */
export const headline = ({ title, boundary }: Finding): string =>
  boundary ? `${title}, caught by ${code(boundary.name)}` : title

/** A finding as one line of plain text. */
export const oneLine = (finding: Finding): string =>
  headline(finding).replaceAll('`', '') + (finding.message === undefined ? '' : `: ${finding.message}`)

/** A copy with all text that may hold the page's data put through `map`. */
export function mapFindingText(finding: Finding, map: (text: string) => string): Finding {
  const { title, message, fix, frames, component, boundary } = finding
  const named = (who: Finding['component']): Finding['component'] => who && { ...who, id: who.id && map(who.id) }
  return {
    ...finding,
    title: map(title),
    message: message && map(message),
    fix: map(fix),
    frames: frames?.map((frame) => ({ ...frame, url: map(frame.url) })),
    component: named(component),
    boundary: named(boundary),
  }
}
