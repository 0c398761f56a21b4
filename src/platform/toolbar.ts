import browser from 'webextension-polyfill'

function unlessTabClosed(error: unknown): void {
  if (!/No tab with id|Invalid tab ID/.test(String(error))) throw error
}

/** The browser resets a tab's icon and badge when it loads another page. */
export function showAppFound(tabId: number): void {
  Promise.all([
    browser.action.setIcon({ tabId, path: { 16: '/icons/on-16.png', 32: '/icons/on-32.png' } }),
    browser.action.setTitle({ tabId, title: 'Vio Panel: this page has a Vio app' }),
  ]).catch(unlessTabClosed)
}

export function showAgentBadge(tabId: number, on: boolean): void {
  Promise.all([
    browser.action.setBadgeText({ tabId, text: on ? 'AI' : '' }),
    browser.action.setBadgeBackgroundColor({ tabId, color: '#b3261e' }),
  ]).catch(unlessTabClosed)
}

/** The icon's title changes along with the icon. */
export const showsAppFound = async (tabId: number): Promise<boolean> =>
  (await browser.action.getTitle({ tabId })) !== browser.runtime.getManifest().action?.default_title
