// What the relay needs. It runs on every page, so this file must not import the polyfill.

export type RelayPort = chrome.runtime.Port

/** False in a script that lingers after the extension was reloaded or removed. */
export const isAlive = (): boolean => Boolean(chrome.runtime?.id)

/** As `isAlive`, for a later copy of the extension to ask about this one. */
export function aliveProbe(): () => unknown {
  const { runtime } = chrome
  return () => runtime.id
}

/** Chrome logs an error that nobody has read. */
export const ignoreError = (): unknown => chrome.runtime?.lastError

export function tellBackground(notice: string): void {
  if (isAlive()) chrome.runtime.sendMessage(notice, ignoreError)
}

export const onPortOpened = (listener: (port: RelayPort) => void): void =>
  chrome.runtime.onConnect.addListener(listener)
