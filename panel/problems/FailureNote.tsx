import type { ComponentChildren, JSX } from 'preact'
import type { Finding } from '../../src/protocol/problems'
import { classes } from '../ui/format'
import { FindingText } from './FindingText'

/** A failure at the top of a details pane. */
export function FailureNote({ finding, children }: { finding: Finding; children?: ComponentChildren }): JSX.Element {
  return (
    <div class={classes('finding noted', finding.suspicion && 'suspicion')}>
      <FindingText finding={finding} />
      <div class="finding-links">{children}</div>
    </div>
  )
}
