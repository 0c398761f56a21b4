// A snap is confined: it can read neither hidden folders of the home, such as ~/.cache and ~/.nvm, nor /usr or /tmp.
import { cpSync, readFileSync, realpathSync, rmSync, statSync } from 'node:fs'
import { homedir } from 'node:os'
import { basename, join } from 'node:path'

const LONGEST_WRAPPER_BYTES = 20_000

/** The snap that a program starts, if any. Ubuntu's `chromium-browser` and `firefox` are scripts that start one. */
export function snapOf(executable: string): string | undefined {
  const target = realpathSync(executable)
  // /snap/bin/chromium is a link to the snap command, which goes by the name that it was called with.
  if (basename(target) === 'snap') return basename(executable)
  const script = statSync(target).size < LONGEST_WRAPPER_BYTES ? readFileSync(target, 'utf8') : ''
  return /\/snap\/bin\/([\w-]+)/.exec(`${executable}\n${script}`)?.[1]
}

/** A folder of ours that the browser can write to, if it is a snap. */
export function snapFolder(executable: string): string | undefined {
  const snap = snapOf(executable)
  return snap && join(homedir(), 'snap', snap, 'common', 'vio-panel')
}

/** The extension, where the browser can read it: for a snap, copied into its profile. */
export function readableExtension(executable: string, extension: string, profile: string): string {
  if (!snapOf(executable)) return extension
  const copy = join(profile, 'vio-panel-extension')
  rmSync(copy, { recursive: true, force: true })
  cpSync(extension, copy, { recursive: true })
  return copy
}
