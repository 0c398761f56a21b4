import type { JSX } from 'preact'

/** Null stands for a value that was, or is, not there. */
export function ChangeText({ before, after }: { before: string | null; after: string | null }): JSX.Element {
  return (
    <span>
      {before !== null && <del>{after === null ? `− ${before}` : before}</del>}
      {before !== null && after !== null && ' → '}
      {after !== null && <ins>{before === null ? `+ ${after}` : after}</ins>}
    </span>
  )
}
