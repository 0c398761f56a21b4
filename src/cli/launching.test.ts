// Shell scripts stand for the browsers and the failures that a test machine does not have.
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { readCommand } from './arguments'
import { findBrowser, findFirefox } from './find-browser'
import { open } from './open'

const scene = vi.hoisted(() => ({ home: '' }))
vi.mock('./extension', () => ({ extensionFolder: () => join(scene.home, '.nvm', 'dist') }))
// Hides the browsers that this machine really has.
vi.mock('./system', async (original) => {
  const system = await original()
  return { ...system, isProgram: (path) => path.startsWith(scene.home) && system.isProgram(path) }
})

const at = (path: string) => join(scene.home, path)

function program(path: string, body: string) {
  mkdirSync(dirname(at(path)), { recursive: true })
  writeFileSync(at(path), `#!/bin/sh\n${body}\n`, { mode: 0o755 })
  return at(path)
}

const failureOf = (...flags: string[]) =>
  open(readCommand(['open', '--headless', ...flags])).then(expect.unreachable, (error) => error.message)

describe.runIf(process.platform === 'linux')('with fake browsers', () => {
  beforeEach(() => {
    scene.home = mkdtempSync(join(tmpdir(), 'vio-launch-'))
    program('.nvm/dist/manifest.json', '')
    vi.stubEnv('HOME', scene.home)
    vi.stubEnv('PATH', `${at('bin')}:${at('later')}`)
    for (const name of ['CHROME_PATH', 'FIREFOX_PATH', 'XDG_CACHE_HOME', 'PLAYWRIGHT_BROWSERS_PATH'])
      vi.stubEnv(name, '')
  })

  afterEach(() => {
    vi.unstubAllEnvs()
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.removeAllListeners(signal)
    rmSync(scene.home, { recursive: true })
  })

  test('any Chrome, Edge or Chromium that runs is taken before a snap', () => {
    program('bin/chrome', 'exit 1')
    expect(findBrowser()).toBeUndefined()
    const wrapper = program('bin/chromium-browser', 'echo Chromium 156.0 snap # exec /snap/bin/chromium')
    expect(findBrowser()).toBe(wrapper)
    symlinkSync(program('usr/snap', 'echo Chromium 156.0 snap'), at('bin/chromium'))
    for (const [name, product] of [
      ['bin/microsoft-edge', 'Microsoft Edge'],
      ['bin/google-chrome', 'Google Chrome'],
      ['later/chromium', 'Chromium'],
    ]) {
      const path = program(name, `echo ${product} 156.0`)
      expect(findBrowser()).toBe(path)
    }
  })

  test('a Firefox that is too old is passed over', () => {
    program('bin/firefox', 'echo Mozilla Firefox 140.3.0esr')
    expect(findFirefox()).toBeUndefined()
    const recent = program('bin/firefox-esr', 'echo Mozilla Firefox 153.0esr')
    expect(findFirefox()).toBe(recent)
  })

  test('a snap gets its profile, and a copy of the extension, in its own folder', async () => {
    vi.stubEnv('CHROME_PATH', program('snap/bin/chromium', `echo "$@" > ${at('flags')}; exit 1`))
    await failureOf()
    const profile = at('snap/chromium/common/vio-panel/profile')
    expect(readFileSync(at('flags'), 'utf8')).toContain(`--user-data-dir=${profile} `)
    expect(existsSync(join(profile, 'vio-panel-extension', 'manifest.json'))).toBe(true)
    expect(existsSync(at('.cache'))).toBe(false)
  })

  const crash = `echo '[1:1:0101/000000.1:FATAL:zygote_host_impl_linux.cc(128)] No usable sandbox! Update your kernel.' >&2
    i=0; while [ $i -lt 90 ]; do echo "#$i 0x55d0c0ffee00 (/opt/chromium/chrome+0x1234567) base::debug::StackTrace()" >&2; i=$((i+1)); done
    echo 'Received signal 6' >&2; kill -ABRT $$`

  test.each([
    [[], crash, /ended with SIGABRT\.\n.* said:\n {2}No usable sandbox! Update your kernel\.\n.*--no-sandbox\.$/],
    [
      [],
      'echo "error while loading shared libraries: libnss3.so" >&2; exit 127',
      /127.*libnss3\.so\nInstall that library/s,
    ],
    [[], 'echo Opening in existing browser session.', /closed at once.*existing browser session.*--profile/s],
    [[], 'echo "Something new" >&2; exit 3', /status 3.*Something new\nTry a new profile/s],
    [[], 'exit 4', /status 4.*gave no reason.*CHROME_PATH/s],
    [['--firefox'], 'echo "Error: cannot open display: :7" >&2; exit 1', /display: :7\n.*add --headless/],
  ])("a failed start gives the browser's reason, and what to do: %#", async (flags, body, expected) => {
    for (const name of ['CHROME_PATH', 'FIREFOX_PATH']) vi.stubEnv(name, program('browser', `ulimit -c 0\n${body}`))
    expect(await failureOf(...flags)).toMatch(expected)
  })
})
