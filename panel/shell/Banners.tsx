import { X } from 'lucide-preact'
import type { JSX } from 'preact'
import { plural } from '../../src/limits'
import type { Travel } from '../../src/protocol/shapes'
import { resume } from '../events/travel/travel'
import { problem } from '../model/alerts'
import { orphaned } from '../model/connection'
import { act, app, stalled, status } from '../model/session'
import { OutcomeBanner } from '../store/saved/OutcomeBanner'
import { Alert, Button } from '../ui/controls'

function TravelBanner({ seq, skipped, notes, acted }: Travel): JSX.Element {
  return (
    <section class="message warning travelling" aria-label="Time travel">
      <output>
        <strong>
          {skipped.length > 0
            ? `The app is shown without ${plural(skipped.length, 'skipped action')}`
            : 'The app is in the past'}
        </strong>
        , after event #{seq}.
        {acted > 0 &&
          ` It kept running meanwhile, and you will see the result of ${plural(acted, 'event')} when you resume.`}{' '}
        {notes.join(' ')}
      </output>
      <Button
        label="Keep"
        title="Continue from this state. You can undo that in the Events view."
        onClick={() => act('travel.keep', {})}
      />
      <Button label="Resume" title="Return to the present" primary onClick={resume} />
    </section>
  )
}

function dismiss(): void {
  problem.value = null
}

export function Banners(): JSX.Element {
  const { travel } = status.value
  if (orphaned.value) return <Alert>Vio Panel was reloaded or updated. Close DevTools and open it again.</Alert>
  return (
    <>
      {stalled.value && (
        <output class="message warning">
          The page is not answering: it is paused at a breakpoint, or busy. What is shown may be out of date.
        </output>
      )}
      {travel && app.value && <TravelBanner {...travel} />}
      <OutcomeBanner />
      {problem.value !== null && (
        <Alert>
          <span>{problem.value}</span>
          <Button label="Dismiss" icon={X} onClick={dismiss} />
        </Alert>
      )}
    </>
  )
}
