// Finds a browser, for the `vio-panel` command and, as an entry of its own in dist-cli/, for the npm scripts.
import { spawnSync } from 'node:child_process'
import { homedir } from 'node:os'
import { join, resolve } from 'node:path'
import { LEAST_FIREFOX } from '../platform/firefox-identity'
import { snapOf } from './snap'
import { allOnPath, cacheFolder, inside, isProgram, onPath } from './system'

export { hasDisplay, onPath } from './system'

const { env } = process

export const NO_BROWSER = `No Chrome, Chromium or Edge was found. Set CHROME_PATH to one, or install one:
  sudo apt-get install chromium      (Debian)
  npx playwright install chromium    (any system)`

export const NO_FIREFOX = `No Firefox ${LEAST_FIREFOX} or later was found. Set FIREFOX_PATH to one, or install one:
  sudo apt-get install firefox-esr   (Debian)
  https://www.firefox.com            (any system)`

/** Where a family of browsers is installed, with the best first. */
interface Places {
  commands: string[]
  /** Names of apps, each with its program. */
  mac: [string, string][]
  /** Below a folder of programs. */
  windows: string[]
  linux: string[]
}

const CHROME: Places = {
  commands: [
    'chromium',
    'chromium-browser',
    'google-chrome',
    'google-chrome-stable',
    'chrome',
    'microsoft-edge',
    'microsoft-edge-stable',
  ],
  mac: ['Chromium', 'Google Chrome for Testing', 'Google Chrome', 'Microsoft Edge'].map((name) => [name, name]),
  windows: [
    'Chromium/Application/chrome.exe',
    'Google/Chrome/Application/chrome.exe',
    'Microsoft/Edge/Application/msedge.exe',
  ],
  linux: [
    '/usr/bin/chromium',
    '/usr/bin/chromium-browser',
    '/opt/google/chrome/chrome',
    '/opt/microsoft/msedge/msedge',
    '/snap/bin/chromium',
  ],
}

const FIREFOX_EDITIONS = ['Firefox Developer Edition', 'Firefox Nightly']
const FIREFOX: Places = {
  commands: ['firefox', 'firefox-esr', 'firefox-developer-edition', 'firefox-devedition', 'firefox-nightly'],
  mac: ['Firefox', ...FIREFOX_EDITIONS].map((name) => [name, 'firefox']),
  windows: ['Mozilla Firefox', ...FIREFOX_EDITIONS].map((name) => `${name}/firefox.exe`),
  linux: ['/usr/bin/firefox', '/usr/bin/firefox-esr', '/opt/firefox/firefox', '/snap/bin/firefox'],
}

const macApps = (folder: string, { mac }: Places): string[] =>
  mac.map(([app, program]) => join(folder, `${app}.app`, 'Contents', 'MacOS', program))

function usualPlaces(places: Places): string[] {
  if (process.platform === 'darwin')
    return ['/Applications', join(homedir(), 'Applications')].flatMap((folder) => macApps(folder, places))
  if (process.platform !== 'win32') return places.linux
  const folders = [env.LOCALAPPDATA, env.PROGRAMFILES, env['PROGRAMFILES(X86)']].flatMap((folder) => folder || [])
  return places.windows.flatMap((path) => folders.map((folder) => join(folder, path)))
}

/** What `playwright install chromium` has downloaded, newest first. */
function playwrightPlaces(): string[] {
  return inside(env.PLAYWRIGHT_BROWSERS_PATH || join(cacheFolder(), 'ms-playwright'), /^chromium-\d+$/)
    .sort((a, b) => b.localeCompare(a, 'en', { numeric: true }))
    .flatMap((folder) => inside(folder, /^chrome-/))
    .flatMap((folder) => [join(folder, 'chrome'), join(folder, 'chrome.exe'), ...macApps(folder, CHROME)])
}

/** False too if it does not run, like Ubuntu's stub that only says to install the snap. */
function isAtLeast(path: string, least: number): boolean {
  // On Windows, --version opens a window.
  if (process.platform === 'win32') return true
  const { status, stdout } = spawnSync(path, ['--version'], { encoding: 'utf8', timeout: 30_000 })
  return status === 0 && Number(/(\d+)\.\d/.exec(stdout)?.[1] ?? least) >= least
}

function chosenBy(variable: string): string | undefined {
  const value = env[variable]
  if (!value) return undefined
  const chosen = isProgram(value) ? resolve(value) : onPath(value)
  if (chosen) return chosen
  throw new Error(`${variable} is ${JSON.stringify(value)}, which is not a program.`)
}

/** A snap comes last, as it is kept out of many folders. */
function search(places: Places, least: number, more: string[] = []): string | undefined {
  const found = [...new Set([...places.commands.flatMap(allOnPath), ...usualPlaces(places), ...more])].filter(isProgram)
  return [...found.filter((path) => !snapOf(path)), ...found.filter(snapOf)].find((path) => isAtLeast(path, least))
}

/** Chrome, Chromium or Edge: CHROME_PATH, then PATH and the usual places. */
export const findBrowser = (): string | undefined => chosenBy('CHROME_PATH') ?? search(CHROME, 0, playwrightPlaces())

/** FIREFOX_PATH, then PATH and the usual places. */
export const findFirefox = (): string | undefined => chosenBy('FIREFOX_PATH') ?? search(FIREFOX, LEAST_FIREFOX)
