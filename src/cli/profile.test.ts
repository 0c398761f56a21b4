import { spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { claimProfile } from './profile'

let home: string

beforeEach(() => {
  home = mkdtempSync(join(tmpdir(), 'vio-profile-'))
  for (const name of ['HOME', 'XDG_CACHE_HOME', 'LOCALAPPDATA']) vi.stubEnv(name, home)
})

afterEach(() => {
  vi.unstubAllEnvs()
  rmSync(home, { recursive: true })
})

test('a second run takes a spare profile, until the first has ended', () => {
  const first = claimProfile(undefined)
  expect(claimProfile(undefined)).toMatchObject({ folder: `${first.folder}-2`, spare: true })
  first.release()
  expect(claimProfile(undefined)).toMatchObject({ folder: first.folder, spare: false })
})

test('a chosen profile that is in use is refused', () => {
  claimProfile(home)
  expect(() => claimProfile(home)).toThrow('is using the profile')
})

test('the lock of a process that died is taken over', () => {
  writeFileSync(join(home, 'vio-panel.pid'), String(spawnSync(process.execPath, ['-v']).pid))
  expect(claimProfile(home).folder).toBe(home)
})
