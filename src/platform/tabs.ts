// Tabs, and the documents in them.
import browser from 'webextension-polyfill'
import type { DocumentInfo } from '../protocol/messages'
import type { Port } from './messaging'

/** Not prerendered, nor in the back/forward cache. Firefox lists no such frames, and has no word for them. */
const isOnShow = ({ documentLifecycle = 'active' }: { documentLifecycle?: string }): boolean =>
  documentLifecycle === 'active'

export async function documentsOnShow(tabId: number): Promise<DocumentInfo[]> {
  const frames = (await chrome.webNavigation.getAllFrames({ tabId })) ?? []
  return frames.filter(isOnShow).map(({ documentId: id, frameId, url }) => ({ id, frameId, url }))
}

export const urlOfTab = async (tabId: number): Promise<string | undefined> =>
  (await chrome.webNavigation.getFrame({ tabId, frameId: 0 }))?.url

/** Hears that a frame's documents may have changed. Returns the way to stop, as each watcher here does. */
export function watchNavigations(listener: (tabId: number) => void): () => void {
  const events = [chrome.webNavigation.onCommitted, chrome.webNavigation.onErrorOccurred]
  const hear = ({ tabId }: { tabId: number }): void => listener(tabId)
  for (const event of events) event.addListener(hear)
  return () => {
    for (const event of events) event.removeListener(hear)
  }
}

/** Hears that a tab shows another page, or with no URL that it has closed. */
export function watchTabs(listener: (tabId: number, url?: string) => void): () => void {
  const onCommitted = (frame: chrome.webNavigation.WebNavigationTransitionCallbackDetails): void => {
    if (frame.frameId === 0 && isOnShow(frame)) listener(frame.tabId, frame.url)
  }
  const onRemoved = (tabId: number): void => listener(tabId)
  chrome.webNavigation.onCommitted.addListener(onCommitted)
  chrome.tabs.onRemoved.addListener(onRemoved)
  return () => {
    chrome.webNavigation.onCommitted.removeListener(onCommitted)
    chrome.tabs.onRemoved.removeListener(onRemoved)
  }
}

/** The manifest's content scripts for a world. Firefox gives them as URLs, and registers only paths. */
export function declaredScripts(world: 'MAIN' | 'ISOLATED'): string[] {
  const scripts = browser.runtime.getManifest().content_scripts ?? []
  const files = scripts.find((script) => (script.world ?? 'ISOLATED') === world)?.js ?? []
  return files.map((file) => file.replace(browser.runtime.getURL(''), ''))
}

/** Runs the manifest's content script for `world` in a document, then `extra`. Gives the last script's value. */
export async function inject(
  tabId: number,
  documentId: string,
  world: 'MAIN' | 'ISOLATED',
  ...extra: string[]
): Promise<unknown> {
  // The declared script goes in again for a tab that is older than the install. It knows if it has already run.
  const [injection] = await chrome.scripting.executeScript({
    target: { tabId, documentIds: [documentId] },
    world,
    files: [...declaredScripts(world), ...extra],
    injectImmediately: true,
  })
  return injection?.result
}

export function connectToDocument(tabId: number, documentId: string, name: string): Port {
  const options = { name, documentId }
  return browser.tabs.connect(tabId, options)
}

export const currentTab = async (): Promise<number | undefined> =>
  (await browser.tabs.query({ active: true, currentWindow: true }))[0]?.id

/** Closing the new tab goes back to the opener. */
export async function openTab(url: string, openerTabId: number): Promise<void> {
  const { windowId } = await browser.tabs.get(openerTabId)
  await browser.tabs.create({ url, openerTabId, windowId })
}

export async function closeOwnTab(): Promise<void> {
  const { id } = await browser.tabs.getCurrent()
  if (id !== undefined) await browser.tabs.remove(id)
}
