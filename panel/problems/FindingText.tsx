import type { JSX } from 'preact'
import { headline } from '../../src/problems/text'
import type { Finding } from '../../src/protocol/problems'

/** What stands between backticks is set as code. */
function Sentence({ text }: { text: string }): JSX.Element {
  return <>{text.split('`').map((part, at) => (at % 2 === 1 ? <code key={at}>{part}</code> : part))}</>
}

/** What happened, the error's own words, and what to do. It needs no app. */
export function FindingText({ finding }: { finding: Finding }): JSX.Element {
  return (
    <>
      <p class="finding-title">
        <Sentence text={headline(finding)} />
      </p>
      {finding.message !== undefined && <p class="finding-message code">{finding.message}</p>}
      <p class="finding-fix">
        <Sentence text={finding.fix} />
      </p>
    </>
  )
}
