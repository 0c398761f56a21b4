// Messages between the extension's own pages and its background.
import browser from 'webextension-polyfill'

export type Port = browser.Runtime.Port

/** False once the extension was reloaded or removed, in a page of the old one. */
export const isExtensionAlive = (): boolean => Boolean(browser.runtime?.id)

export const connectToBackground = (name: string): Port => browser.runtime.connect({ name })

export const sendToBackground = (message: unknown): Promise<unknown> => browser.runtime.sendMessage(message)

/** Reading the reason also keeps Chrome from logging it as an unchecked error. */
export function onPortClosed(port: Port, listener: (reason: string | undefined) => void): void {
  port.onDisconnect.addListener(() => listener(chrome.runtime?.lastError?.message ?? port.error?.message))
}

export interface Sender {
  /** False for a content script, which shares a process with its page. */
  isOwnPage: boolean
  tabId: number | undefined
}

const describe = (sender: browser.Runtime.MessageSender | undefined): Sender => ({
  isOwnPage: sender?.url?.startsWith(browser.runtime.getURL('')) === true,
  tabId: sender?.tab?.id,
})

export function onPortOpened(listener: (port: Port, sender: Sender) => void): void {
  browser.runtime.onConnect.addListener((port) => listener(port, describe(port.sender)))
}

/** The sender waits for the promise that `listener` returns, if any. */
export function onMessage(listener: (message: unknown, sender: Sender) => Promise<unknown> | undefined): void {
  browser.runtime.onMessage.addListener((message: unknown, sender: browser.Runtime.MessageSender) =>
    listener(message, describe(sender)),
  )
}
