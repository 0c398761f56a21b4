import { effect, untracked } from '@preact/signals'
import type { JSX } from 'preact'
import { useLayoutEffect, useState } from 'preact/hooks'
import type { Finding } from '../../src/protocol/problems'
import { client } from '../model/connection'
import { visible } from '../model/devtools'
import { version } from '../model/session'
import { StackTrace } from '../source/SourceLink'
import { FailureNote } from './FailureNote'
import { useNamed } from './use-named'

const MOST_SHOWN = 3
const MOST_FRAMES = 6

/** The errors of every document in the tab. Asking needs no app. */
export function usePageErrors(): Finding[] {
  const [errors, setErrors] = useState<Finding[]>([])
  useLayoutEffect(() => {
    let asking = false
    async function ask(): Promise<void> {
      asking = true
      const answers = await Promise.allSettled(
        client.documents.map((document) => client.call({ document }, 'page.errors', {})),
      )
      setErrors(answers.flatMap((answer) => (answer.status === 'fulfilled' ? answer.value : [])))
      asking = false
    }
    return effect(() => {
      void version.value
      if (visible.value && !asking) void untracked(ask)
    })
  }, [])
  return errors
}

function Cause({ finding }: { finding: Finding }): JSX.Element {
  return (
    <FailureNote finding={useNamed(finding)}>
      {finding.frames?.length ? <StackTrace frames={finding.frames.slice(0, MOST_FRAMES)} /> : null}
    </FailureNote>
  )
}

/** Stands in for an empty state, where errors are why there is nothing to show. */
export function Crash({ findings }: { findings: Finding[] }): JSX.Element {
  return (
    <div class="crash" role="alert">
      {findings.slice(0, MOST_SHOWN).map((finding, at) => (
        <Cause key={at} finding={finding} />
      ))}
    </div>
  )
}
