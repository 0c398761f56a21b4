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

async function installWithApt() {
  if (process.getuid?.() !== 0 || !(await finder()).onPath('apt-get')) return
  console.log("Installing Debian's Chromium…")
  const options = { env: { DEBIAN_FRONTEND: 'noninteractive' } }
  // One unreachable source fails the update, while the lists that matter may be fine.
  await run('apt-get', ['update', '-qq'], options).catch(printError)
  await run('apt-get', ['install', '-qq', '-y', '--no-install-recommends', 'chromium', 'fonts-liberation'], options)
}

async function installWithPlaywright() {
  console.log("Installing Playwright's Chromium…")
  await tool('@playwright/test', ['install', '--no-shell', 'chromium'])
}

/**
 * The path of a browser, installed now if there is none.
 * @param {{ unbranded?: boolean }} [options]
 */
export async function ensureBrowser(options) {
  const { findBrowser, NO_BROWSER } = await finder()
  let found = findBrowser(options)
  for (const install of [installWithApt, installWithPlaywright]) {
    if (found) break
    await install().catch(printError)
    found = findBrowser(options)
  }
  if (found) return found
  throw new Error(
    options?.unbranded ? `${NO_BROWSER}\nGoogle Chrome will not do: it ignores --load-extension.` : NO_BROWSER,
  )
}
