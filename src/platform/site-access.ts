// The user can withhold access to sites: in Firefox's about:addons, or with Chrome's "Site access".
import browser from 'webextension-polyfill'

const ALL_SITES = { origins: ['<all_urls>'] }

export async function lacksSiteAccess(url: string): Promise<boolean> {
  if (!/^https?:/.test(url)) return false
  const { protocol, hostname } = new URL(url)
  return !(await browser.permissions.contains({ origins: [`${protocol}//${hostname}/*`] }))
}

/** Only a click in one of the extension's own tabs may ask. A DevTools panel has no such API in Firefox. */
export const requestSiteAccess = (): Promise<boolean> => browser.permissions.request(ALL_SITES)

export const onSiteAccessGranted = (listener: () => void): void => browser.permissions.onAdded.addListener(listener)
