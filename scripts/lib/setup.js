// What a fresh clone lacks: packages, a build and a browser.
import { chmodSync, existsSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { printError, ROOT, readJson, run, tool } from './run.js'

export const COMMAND = join(ROOT, readJson('package.json').bin['vio-panel'])

/**
 * The command's own way to find a browser. It is there once the project is built.
 * @returns {Promise<typeof import('../../src/cli/find-browser')>}
 */
export const finder = () => import(pathToFileURL(join(ROOT, 'dist-cli', 'find-browser.js')).href)

function matchesLockfile() {
  return Object.entries(readJson('package-lock.json').packages).every(([folder, { version, optional }]) => {
    if (folder === '') return true
    return existsSync(join(ROOT, folder, 'package.json'))
      ? readJson(folder, 'package.json').version === version
      : optional
  })
}

export async function installPackages() {
  if (matchesLockfile()) return
  console.log('Installing packages…')
  // `npm ci` starts by deleting node_modules, which a watcher or an editor may be using.
  const command = existsSync(join(ROOT, 'node_modules')) ? ['install', '--no-save'] : ['ci']
  // No package needs its install script, and ours would build a second time.
  const flags = ['--include=dev', '--ignore-scripts', '--no-audit', '--no-fund']
  await run('npm', [...command, ...flags], { shell: process.platform === 'win32' })
}

/** @param {import('node:child_process').SpawnOptions} [options] */
export async function build(options) {
  await tool('vite', ['build', '--logLevel', 'warn'], options)
  await tool('vite', ['build', '--logLevel', 'warn', '--config', 'vite.cli.config.ts'], options)
  // npm sets this bit when it links the command, and a rebuild would lose it.
  chmodSync(COMMAND, 0o755)
}

export async function installAndBuild() {
  await installPackages()
  console.log('Building…')
  await build()
}

/** @param {string[]} packages */
async function installWithApt(...packages) {
  if (process.getuid?.() !== 0 || !(await finder()).onPath('apt-get')) return
  console.log(`Installing Debian's ${packages[0]}…`)
  const options = { env: { DEBIAN_FRONTEND: 'noninteractive' } }
  // One unreachable source fails the update, while the lists that matter may be fine.
  await run('apt-get', ['update', '-qq'], options).catch(printError)
  await run('apt-get', ['install', '-qq', '-y', '--no-install-recommends', ...packages, 'fonts-liberation'], options)
}

async function installWithPlaywright() {
  console.log("Installing Playwright's Chromium…")
  await tool('@playwright/test', ['install', '--no-shell', 'chromium'])
}

/** @type {(find: () => string | undefined, installers: (() => Promise<void>)[], notFound: string) => Promise<string>} */
async function ensure(find, installers, notFound) {
  let found = find()
  for (const install of installers) {
    if (found) break
    await install().catch(printError)
    found = find()
  }
  if (found) return found
  throw new Error(notFound)
}

/** The path of Chrome, Chromium or Edge, installed now if there is none. */
export async function ensureBrowser() {
  const { findBrowser, NO_BROWSER } = await finder()
  return ensure(findBrowser, [() => installWithApt('chromium'), installWithPlaywright], NO_BROWSER)
}

/** The path of Firefox, installed now if there is none. */
export async function ensureFirefox() {
  const { findFirefox, NO_FIREFOX } = await finder()
  return ensure(findFirefox, [() => installWithApt('firefox-esr')], NO_FIREFOX)
}
