import { X } from 'lucide-preact'
import type { JSX } from 'preact'
import { count } from '../../../src/limits'
import { choicesKey, isHidden } from '../../../src/protocol/masking'
import { target } from '../../model/session'
import { Button } from '../../ui/controls'
import { openPopup } from '../../ui/popups/dialog'
import { MaskingDialog } from './MaskingDialog'
import { type Exported, lastExport, loadChoices } from './masking'

const MOST_NAMED = 4

function whatWasHidden({ paths, choices }: Exported): string {
  const hidden = paths.filter((path) => isHidden(choices, path)).map(({ path }) => path)
  if (hidden.length === 0) return 'Nothing in it is masked.'
  const rest = hidden.length - MOST_NAMED
  return `Masked: ${hidden.slice(0, MOST_NAMED).join(', ')}${rest > 0 ? ` and ${count(rest)} more` : ''}.`
}

function dismiss(): void {
  lastExport.value = null
}

/** Says what the last export hid, for as long as the app of that origin is the one on show. */
export function ExportNote(): JSX.Element | null {
  const [exported, url] = [lastExport.value, target.value?.document.url]
  if (!exported || url === undefined || choicesKey(url) !== choicesKey(exported.url)) return null
  return (
    <section class="message info export-note" aria-label="Saved recording">
      <output title={exported.fileName}>The recording is saved. {whatWasHidden(exported)}</output>
      <Button
        label="Masking…"
        title="Choose what is masked, and save again"
        onClick={async () => openPopup(<MaskingDialog {...exported} choices={await loadChoices(url)} />)}
      />
      <Button label="Dismiss" icon={X} onClick={dismiss} />
    </section>
  )
}
