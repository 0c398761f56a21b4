import { X } from 'lucide-preact'
import type { JSX } from 'preact'
import { app } from '../../model/session'
import { Alert, Button } from '../../ui/controls'
import { startFresh } from './keep'
import { dismissOutcome, outcomes } from './outcome'

/** Says what was put into the app, in every view: its state is no longer just what its code made. */
export function OutcomeBanner(): JSX.Element | null {
  const outcome = outcomes.value.find((each) => each.app === app.value?.id)
  if (!outcome) return null
  const buttons = (
    <>
      {outcome.kept && (
        <Button label="Start fresh" title="Forget the kept state, and reload the page" onClick={startFresh} />
      )}
      <Button label="Dismiss" icon={X} onClick={() => dismissOutcome(outcome.app)} />
    </>
  )
  return outcome.failed ? (
    <Alert>
      <span>{outcome.text}</span>
      {buttons}
    </Alert>
  ) : (
    <section class="message info" aria-label="Restored state">
      <output>{outcome.text}</output>
      {buttons}
    </section>
  )
}
