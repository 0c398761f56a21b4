// Finds a browser, for the `vio-panel` command and, as an entry of its own in dist-cli/, for the npm scripts.
import { spawnSync } from 'node:child_process'
import { accessSync, constants, existsSync, readdirSync, statSync } from 'node:fs'
import { homedir } from 'node:os'
import { delimiter, join, resolve } from 'node:path'

const { env, platform } = process

export const NO_BROWSER = `No Chrome or Chromium was found. Set CHROME_PATH to one, or install one:
  sudo apt-get install chromium      (Debian)
  npx playwright install chromium    (any system)`

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome']

export const hasDisplay = (): boolean =>
  platform === 'darwin' || platform === 'win32' || Boolean(env.DISPLAY || env.WAYLAND_DISPLAY)

export function cacheFolder(): string {
  if (platform === 'darwin') return join(homedir(), 'Library', 'Caches')
  if (platform === 'win32') return env.LOCALAPPDATA || join(homedir(), 'AppData', 'Local')
  return env.XDG_CACHE_HOME || join(homedir(), '.cache')
}

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK)
    return statSync(path).isFile()
  } catch {
    return false
  }
}

export function onPath(command: string): string | undefined {
  const file = platform === 'win32' ? `${command}.exe` : command
  const folders = (env.PATH ?? '').split(delimiter).filter(Boolean)
  return folders.map((folder) => join(folder, file)).find(isProgram)
}

const macApps = (folder: string, names: string[]): string[] =>
  names.map((name) => join(folder, `${name}.app`, 'Contents', 'MacOS', name))

function usualPlaces(): string[] {
  if (platform === 'darwin') {
    const folders = ['/Applications', join(homedir(), 'Applications')]
    return folders.flatMap((folder) => macApps(folder, ['Chromium', 'Google Chrome for Testing', 'Google Chrome']))
  }
  if (platform === 'win32') {
    const folders = [env.LOCALAPPDATA, env.PROGRAMFILES, env['PROGRAMFILES(X86)']].flatMap((folder) => folder || [])
    return ['Chromium', 'Google/Chrome'].flatMap((name) =>
      folders.map((folder) => join(folder, name, 'Application', 'chrome.exe')),
    )
  }
  return ['/usr/bin/chromium', '/usr/bin/chromium-browser', '/opt/google/chrome/chrome', '/snap/bin/chromium']
}

const inside = (folder: string, pattern: RegExp): string[] =>
  (existsSync(folder) ? readdirSync(folder) : []).filter((name) => pattern.test(name)).map((name) => join(folder, name))

/** What `playwright install chromium` has downloaded, newest first. */
function playwrightPlaces(): string[] {
  return inside(env.PLAYWRIGHT_BROWSERS_PATH || join(cacheFolder(), 'ms-playwright'), /^chromium-\d+$/)
    .sort((a, b) => b.localeCompare(a, 'en', { numeric: true }))
    .flatMap((folder) => inside(folder, /^chrome-/))
    .flatMap((folder) => [
      join(folder, 'chrome'),
      join(folder, 'chrome.exe'),
      ...macApps(folder, ['Google Chrome for Testing', 'Chromium']),
    ])
}

/** Undefined if it does not run, like Ubuntu's stub that only says to install the snap. */
function productOf(path: string): string | undefined {
  // On Windows, --version opens a window.
  if (platform === 'win32') return /Google.Chrome/.test(path) ? 'Google Chrome 0' : 'Chromium'
  const { status, stdout } = spawnSync(path, ['--version'], { encoding: 'utf8', timeout: 30_000 })
  return status === 0 ? stdout : undefined
}

/** CHROME_PATH, then PATH and the usual places. `unbranded` passes over Google Chrome. */
export function findBrowser({ unbranded = false } = {}): string | undefined {
  if (env.CHROME_PATH) {
    const chosen = isProgram(env.CHROME_PATH) ? resolve(env.CHROME_PATH) : onPath(env.CHROME_PATH)
    if (chosen) return chosen
    throw new Error(`CHROME_PATH is ${JSON.stringify(env.CHROME_PATH)}, which is not a program.`)
  }
  const places = new Set([
    ...COMMANDS.flatMap((command) => onPath(command) ?? []),
    ...usualPlaces(),
    ...playwrightPlaces(),
  ])
  return [...places].filter(isProgram).find((path) => {
    const product = productOf(path)
    return product !== undefined && !(unbranded && /^Google Chrome \d/.test(product))
  })
}
