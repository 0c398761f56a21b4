// For the DevTools page and the panel only. Callbacks are the one form of these calls that every version takes.
import type browser from 'webextension-polyfill'
import type { BackgroundRequest } from '../protocol/messages'
import { isFirefox } from './browser-kind'

export const inspectedTab = (): number => chrome.devtools.inspectedWindow.tabId

/** `onVisibility` is first called when the panel is first shown, which is when it loads. */
export function createPanel(onVisibility: (panel: Window, visible: boolean) => void): void {
  chrome.devtools.panels.create('Vio', '/icons/on-32.png', '/panel/panel.html', (panel) => {
    let panelWindow: Window | undefined
    panel.onShown.addListener((shown) => {
      panelWindow = shown
      onVisibility(shown, true)
    })
    panel.onHidden.addListener(() => panelWindow && onVisibility(panelWindow, false))
  })
}

/** Calls `listener` now, and on each change. */
export function watchTheme(listener: (theme: 'light' | 'dark') => void): void {
  const hear = (name: string): void => listener(name === 'dark' ? 'dark' : 'light')
  hear(chrome.devtools.panels.themeName)
  if (isFirefox) (chrome.devtools.panels as unknown as typeof browser.devtools.panels).onThemeChanged.addListener(hear)
  else chrome.devtools.panels.setThemeChangeHandler(hear)
}

/** Evaluates with the console's helpers, in the top frame unless `frameUrl` names another. Undefined if that fails. */
export function evaluateInPage(expression: string, frameUrl?: string): Promise<unknown> {
  if (isFirefox && frameUrl !== undefined) return Promise.resolve(undefined)
  const options = frameUrl === undefined ? {} : { frameURL: frameUrl }
  return new Promise((resolve) =>
    chrome.devtools.inspectedWindow.eval(expression, options, (...[value]) => resolve(value)),
  )
}

export const reloadPage = (): void => chrome.devtools.inspectedWindow.reload({})

export function onElementSelected(listener: () => void): void {
  chrome.devtools.panels.elements.onSelectionChanged.addListener(listener)
}

/** Firefox does not hand out a page's scripts. Its cache, or else the server, is the nearest thing. */
async function fetchText(url: string, pages: string[]): Promise<string | undefined> {
  // The extension can reach any server, and a page must not choose which.
  if (!/^https?:/.test(url) || !pages.some((page) => URL.parse(page)?.origin === new URL(url).origin)) return undefined
  const response = await fetch(url, { cache: 'force-cache', credentials: 'omit', redirect: 'error' })
  return response.ok ? response.text() : undefined
}

/** A script's text as the page ran it, which can differ from what its server would send now. `pages` are the tab's URLs. */
export async function loadedText(url: string, pages: string[]): Promise<string | undefined> {
  if (isFirefox) return fetchText(url, pages)
  const resources = await new Promise<chrome.devtools.inspectedWindow.Resource[]>((resolve) =>
    chrome.devtools.inspectedWindow.getResources(resolve),
  )
  const resource = resources.find((each) => each.url === url)
  return resource && new Promise((resolve) => resource.getContent((text) => resolve(text ?? undefined)))
}

/** Firefox does not let an extension open its Debugger, so a file is shown in a tab, as the server sends it. */
export const opensMappedSources = !isFirefox

/** False if Sources has no such file. `line` and `column` count from 1, as in a stack trace. */
export function openSource(url: string, line: number, column: number): Promise<boolean> {
  if (isFirefox)
    return chrome.runtime
      .sendMessage<BackgroundRequest>({ type: 'viewSource', tabId: inspectedTab(), url, line })
      .then(() => true)
  return new Promise((resolve) =>
    chrome.devtools.panels.openResource(url, line - 1, column - 1, (status?: { isError?: boolean }) =>
      resolve(!status?.isError),
    ),
  )
}
