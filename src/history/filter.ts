import type { EventRow } from '../protocol/shapes'
import { summarize } from './rows'

export const searchText = (row: EventRow): string =>
  `${row.type} ${summarize(row)} ${row.failure ?? ''} ${row.origin ?? ''}`.toLowerCase()

/** A failure counts as an error, whatever else its event is. */
export const isOfKind = (event: { kind: string; failure?: unknown }, kind: string): boolean =>
  event.kind === kind || (kind === 'error' && event.failure !== undefined)

/** Every word must occur, and no word that starts with a minus may. */
export function textFilter(query: string): (text: string) => boolean {
  const words = query
    .toLowerCase()
    .split(/\s+/)
    .filter((word) => word !== '' && word !== '-')
  const excluded = words.filter((word) => word.startsWith('-')).map((word) => word.slice(1))
  const required = words.filter((word) => !word.startsWith('-'))
  // This runs on the whole history at each keystroke. Callbacks would be made anew for each row, as garbage.
  return (text) => {
    for (const word of required) if (!text.includes(word)) return false
    for (const word of excluded) if (text.includes(word)) return false
    return true
  }
}
