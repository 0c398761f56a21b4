import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { snapFolder } from './snap'
import { cacheFolder } from './system'

const LOCK = 'vio-panel.pid'

export interface Profile {
  folder: string
  /** The usual profile was in use, so this one has other settings and cookies. */
  spare: boolean
  release(): void
}

function isHeld(lock: string): boolean {
  try {
    const pid = Number(readFileSync(lock, 'utf8'))
    // Signal 0 only asks whether the process exists.
    return pid > 0 && process.kill(pid, 0)
  } catch {
    return false
  }
}

function claim(folder: string, spare: boolean): Profile | undefined {
  const lock = join(folder, LOCK)
  const release = (): void => rmSync(lock, { force: true })
  mkdirSync(folder, { recursive: true, mode: 0o700 })
  for (const lastTry of [false, true]) {
    try {
      writeFileSync(lock, String(process.pid), { flag: 'wx' })
      return { folder, spare, release }
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error
      if (lastTry || isHeld(lock)) break
      release()
    }
  }
  return undefined
}

/** Where a profile is kept unless the user chooses, in a place that this browser can use. */
export const defaultProfile = (name: string, executable?: string): string =>
  join((executable && snapFolder(executable)) ?? join(cacheFolder(), 'vio-panel'), name)

/** A browser runs once per profile, and a running one cannot be taken over. So a second `open` takes another. */
export function claimProfile(chosen: string | undefined, usual = defaultProfile('profile')): Profile {
  if (chosen) {
    const profile = claim(resolve(chosen), false)
    if (profile) return profile
    throw new Error(`Another "vio-panel open" is using the profile ${chosen}. Close its browser, or choose another.`)
  }
  for (let nth = 1; ; nth++) {
    const profile = claim(nth === 1 ? usual : `${usual}-${nth}`, nth > 1)
    if (profile) return profile
  }
}
