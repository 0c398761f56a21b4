import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { FIREFOX_ID, HOSTS_PREF, LAUNCHED_HOST } from '../platform/firefox-identity'
import { readConfig } from './config'
import { addressRefusal } from './guards'

const refusal = (origin: string, env = {}) =>
  addressRefusal({ headers: { host: 'localhost', origin } }, readConfig(env))

test("admits Vio Panel's installs in Firefox, and no other extension", () => {
  const home = mkdtempSync(join(tmpdir(), 'vio-home-'))
  for (const name of ['HOME', 'USERPROFILE']) vi.stubEnv(name, home)
  onTestFinished(() => {
    vi.unstubAllEnvs()
    rmSync(home, { recursive: true })
  })
  function profile(folder: string, value: string) {
    mkdirSync(join(home, folder), { recursive: true })
    const line = `user_pref("${HOSTS_PREF}", ${JSON.stringify(value)});`
    writeFileSync(join(home, folder, 'prefs.js'), `// Mozilla User Preferences\r\n${line}\r\n`)
  }

  expect(refusal(`moz-extension://${LAUNCHED_HOST}`)).toBeUndefined()
  expect(refusal('moz-extension://ours')).toContain('VIO_DEVTOOLS_ORIGINS')
  expect(refusal('moz-extension://ours', { VIO_DEVTOOLS_ORIGINS: 'moz-extension://ours' })).toBeUndefined()

  profile('.mozilla/firefox/a.broken', '{')
  profile('.mozilla/firefox/b.default', JSON.stringify({ 'other@example': 'theirs', [FIREFOX_ID]: 'ours' }))
  profile('Library/Application Support/Firefox/Profiles/c.default', JSON.stringify({ [FIREFOX_ID]: 'second' }))
  for (const host of ['ours', 'second']) expect(refusal(`moz-extension://${host}`), host).toBeUndefined()
  for (const origin of ['moz-extension://theirs', 'moz-extension://', 'moz-extension://undefined', 'https://ours'])
    expect(refusal(origin), origin).toContain('VIO_DEVTOOLS_ORIGINS')
})
