import { signal } from '@preact/signals'
import { evaluateInPage, inspectedTab, watchTheme } from '../../src/platform/devtools'
import { HOOK_STATE_EXPRESSION } from '../../src/protocol/channel'
import type { DocumentInfo } from '../../src/protocol/messages'
import { VISIBILITY_EVENT } from './visibility-event'

export const tabId = inspectedTab()

/** DevTools loads the panel when it is first shown. */
export const visible = signal(true)
addEventListener(VISIBILITY_EVENT, (event) => {
  visible.value = (event as CustomEvent<boolean>).detail
})

export function followTheme(): void {
  watchTheme((theme) => {
    document.documentElement.dataset.theme = theme
  })
}

/** All the code that the panel ever evaluates in a page. Nothing from a page is joined into it. */
const EXPRESSIONS = {
  countHashListeners: 'getEventListeners(window).hashchange?.length ?? 0',
  listFailedScripts: `performance.getEntriesByType('resource')
    .filter(each => each.initiatorType === 'script' && each.responseStatus >= 400)
    .slice(0, 3).map(each => ({ url: each.name.slice(0, 300), status: each.responseStatus }))`,
  inspectOffered: `(value => value !== undefined && (inspect(value), true))(${HOOK_STATE_EXPRESSION}?.inspector?.offered())`,
  passInspectedElement: `${HOOK_STATE_EXPRESSION}?.inspector?.setInspectedElement($0)`,
}

/** Undefined if the frame is gone, or DevTools cannot tell it by its URL. */
export function evaluate(document: DocumentInfo, name: keyof typeof EXPRESSIONS): Promise<unknown> {
  return evaluateInPage(EXPRESSIONS[name], document.frameId === 0 ? undefined : document.url.split('#')[0])
}

/** `navigator.clipboard` is not allowed in a DevTools panel's frame. */
export function copyToClipboard(text: string): void {
  const fill = (event: ClipboardEvent): void => {
    event.clipboardData?.setData('text/plain', text)
    event.preventDefault()
  }
  document.addEventListener('copy', fill)
  const copied = document.execCommand('copy')
  document.removeEventListener('copy', fill)
  if (!copied) throw new Error('The browser did not allow copying. Try again.')
}

export function download(name: string, parts: string[], type: string): void {
  const href = URL.createObjectURL(new Blob(parts, { type }))
  Object.assign(document.createElement('a'), { href, download: name }).click()
  setTimeout(() => URL.revokeObjectURL(href), 60_000)
}
