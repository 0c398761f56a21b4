// What to tell the user, where that depends on the browser.
import { BROWSER_NAME, isFirefox } from './browser-kind'

/** Why the extension was kept out of a page. With no URL, the browser listed no document at all. */
export function whyKeptOut(url: string | undefined, reason: string): string {
  if (url?.startsWith('file:'))
    return isFirefox
      ? 'To inspect file: pages, allow Vio Panel to access local files, under Permissions in about:addons.'
      : 'To inspect file: pages, turn on "Allow access to file URLs" for Vio Panel in chrome://extensions.'
  const scheme = url === undefined ? (isFirefox ? 'about:' : 'chrome://') : (/^[\w-]+:(\/\/)?/.exec(url)?.[0] ?? '')
  if (!scheme.startsWith('http'))
    return `${BROWSER_NAME} does not let extensions inspect ${scheme} pages. Go to a page that runs a Vio app.`
  return `${BROWSER_NAME} did not let the extension into this page: ${reason}`
}

/** A browser hides why a handshake failed, and the server cannot always know the origin of an install in Firefox. */
export const IF_TURNED_AWAY = isFirefox
  ? ` One is there, but turned Firefox away: add ${location.origin} to its VIO_DEVTOOLS_ORIGINS.`
  : ''

export const FRAME_OUT_OF_REACH = isFirefox
  ? 'Firefox lets an extension do this in the top frame only.'
  : "DevTools tells frames apart by their URL, and cannot single out this app's frame."
