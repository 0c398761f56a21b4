// Firefox gives each install of an extension a random origin, and writes in the profile which one is whose.
import { readdirSync, readFileSync } from 'node:fs'
import { homedir } from 'node:os'
import { join } from 'node:path'
import { FIREFOX_ID, HOSTS_PREF, LAUNCHED_HOST } from '../platform/firefox-identity'

const SCHEME = 'moz-extension://'

/** The folders that hold profiles, below the home: Linux, old and new, its snap and flatpak, macOS and Windows. */
const PROFILE_ROOTS = [
  '.mozilla/firefox',
  '.config/mozilla/firefox',
  'snap/firefox/common/.mozilla/firefox',
  '.var/app/org.mozilla.firefox/.mozilla/firefox',
  '.var/app/org.mozilla.firefox/config/mozilla/firefox',
  'Library/Application Support/Firefox/Profiles',
  'AppData/Roaming/Mozilla/Firefox/Profiles',
]

function hostIn(profile: string): unknown {
  try {
    const start = `user_pref("${HOSTS_PREF}",`
    const line = readFileSync(join(profile, 'prefs.js'), 'utf8')
      .split('\n')
      .find((each) => each.startsWith(start))
    // The preference is a string that holds JSON.
    return line && JSON.parse(JSON.parse(line.slice(start.length, line.lastIndexOf(')'))))[FIREFOX_ID]
  } catch {
    return undefined // Not a profile, or not one that can be read.
  }
}

function profilesIn(root: string): string[] {
  try {
    return readdirSync(root).map((name) => join(root, name))
  } catch {
    return []
  }
}

/** Whether this is Vio Panel in Firefox, and not another extension. */
export function isOwnFirefoxOrigin(origin: string): boolean {
  if (!origin.startsWith(SCHEME)) return false
  const host = origin.slice(SCHEME.length)
  if (host === LAUNCHED_HOST) return true
  return PROFILE_ROOTS.flatMap((root) => profilesIn(join(homedir(), root))).some((profile) => hostIn(profile) === host)
}
