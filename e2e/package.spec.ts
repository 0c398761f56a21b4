import { spawnSync } from 'node:child_process'
import {
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { chromium, expect, test } from '@playwright/test'
import { startServer } from './server.js'
import { startCommand } from './support/command.js'
import { createProject } from './vite/project.js'

// Lets Playwright see DevTools windows.
process.env.PW_CHROMIUM_ATTACH_TO_OTHER = '1'

const ROOT = fileURLToPath(new URL('..', import.meta.url))
const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'))

let folder: string
const inFolder = (...path: string[]) => join(folder, ...path)

function run(program: string, args: string[], { cwd = folder, env = {} } = {}) {
  // Playwright sets FORCE_COLOR, and Node warns on stderr if the user has NO_COLOR too.
  const options = { cwd, env: { ...process.env, FORCE_COLOR: undefined, ...env }, encoding: 'utf8', input: '' } as const
  const { status, stdout, stderr } = spawnSync(program, args, options)
  return { status, stdout, stderr }
}

const vioPanel = (args: string[], env = {}) => run(inFolder('node_modules/.bin/vio-panel'), args, { env })

// biome-ignore lint/correctness/noEmptyPattern: Playwright reads a hook's needs from this pattern
test.beforeAll(({}, { project, config }) => {
  test.skip(project.name !== config.projects[0].name, 'The package is the same for every generation')
  test.setTimeout(180_000)
  folder = realpathSync(mkdtempSync(join(tmpdir(), 'vio-package-')))

  const builtAt = () => statSync(join(ROOT, 'dist/manifest.json')).mtimeMs
  const before = builtAt()
  const packed = run('npm', ['pack', '--ignore-scripts', '--pack-destination', folder], { cwd: ROOT })
  expect(packed.status, packed.stderr).toBe(0)
  expect(builtAt(), 'packing must not rebuild the dist/ that other specs use').toBe(before)

  writeFileSync(inFolder('package.json'), '{}')
  const installed = run('npm', ['install', '--prefer-offline', '--no-audit', `./vio-panel-${version}.tgz`])
  expect(installed.status, installed.stderr).toBe(0)
})

test.afterAll(() => folder && rmSync(folder, { recursive: true, force: true, maxRetries: 5 }))

test('prints its help, its version and the folder of the extension', () => {
  expect(vioPanel(['--help'])).toMatchObject({ status: 0, stdout: expect.stringMatching(/open \[url].*path.*mcp/s) })
  expect(vioPanel(['--version'])).toEqual({ status: 0, stdout: `${version}\n`, stderr: '' })
  const dist = inFolder('node_modules/vio-panel/dist')
  expect(vioPanel(['path'])).toEqual({ status: 0, stdout: `${dist}\n`, stderr: '' })
  expect(JSON.parse(readFileSync(join(dist, 'manifest.json'), 'utf8')).version).toBe(version)
  expect(vioPanel(['path', '--firefox'])).toEqual({ status: 0, stdout: `${dist}-firefox\n`, stderr: '' })
})

test('reports errors on stderr, with a status and no stack', () => {
  const failure = (status: number, text: string) => ({ status, stdout: '', stderr: expect.stringContaining(text) })
  expect(vioPanel([])).toEqual(failure(2, '--help'))
  expect(vioPanel(['opne'])).toEqual(failure(2, 'Unknown command "opne"'))
  expect(vioPanel(['open', '--headless'], { CHROME_PATH: inFolder('none') })).toEqual(failure(1, 'CHROME_PATH is'))
  // This also shows that every package the server imports was installed.
  expect(vioPanel(['mcp'], { VIO_DEVTOOLS_PORT: 'x' })).toEqual(failure(1, 'VIO_DEVTOOLS_PORT must be'))

  const notABrowser = vioPanel(['open', '--headless', '--profile', inFolder('unused')], {
    CHROME_PATH: process.execPath,
  })
  expect(notABrowser).toEqual(failure(1, 'The browser ended with status'))
  expect(notABrowser.stderr).not.toMatch(/^\s+at /m)
})

test('exports the type of the hook, and brings no development tools', () => {
  const source = `import type { VioDevtoolsHook } from 'vio-panel'
    export const hook: VioDevtoolsHook | undefined = window.__VIO_DEVTOOLS__
    hook?.register({}, { name: 'Shop' })`
  writeFileSync(inFolder('app.mts'), source)
  const flags = ['--strict', '--noEmit', '--module', 'nodenext']
  expect(run(join(ROOT, 'node_modules/.bin/tsc'), [...flags, 'app.mts'])).toMatchObject({ status: 0, stdout: '' })
  for (const name of ['playwright-core', 'vite', 'preact'])
    expect(existsSync(inFolder('node_modules', name))).toBe(false)
})

test('the Vite plugin is typed, serves an app, and leaves its build as it was', async () => {
  test.setTimeout(90_000)
  const project = await createProject(folder, test.info().project.name)
  try {
    const url = await project.vite('dev', { plugin: true })
    const main = await (await fetch(`${url}src/main.ts`)).text()
    const runtime = await fetch(new URL(main.match(/"(\S+virtual:vio-panel)"/)[1], url))
    expect(await runtime.text()).toContain('__VIO_DEVTOOLS__')
  } finally {
    await project.stop()
  }

  async function built(plugin: boolean) {
    await project.vite('build', { plugin, build: { sourcemap: true } })
    const names = readdirSync(inFolder('dist/assets')).map((name) => `assets/${name}`)
    return ['index.html', ...names].map((name) => [name, readFileSync(inFolder('dist', name), 'utf8')])
  }
  expect(await built(true)).toEqual(await built(false))

  const source = `import vioPanel from 'vio-panel/vite'
    import { defineConfig } from 'vite'
    export default defineConfig({ plugins: [vioPanel()] })
    // @ts-expect-error It is a plugin, and not of type any.
    export const wrong: number = vioPanel()`
  writeFileSync(inFolder('typed.mts'), source)
  symlinkSync(join(ROOT, 'node_modules/vite'), inFolder('node_modules/vite'), 'dir')
  const flags = ['--strict', '--noEmit', '--skipLibCheck', '--module', 'nodenext']
  expect(run(join(ROOT, 'node_modules/.bin/tsc'), [...flags, 'typed.mts'])).toMatchObject({ status: 0, stdout: '' })
})

test('open shows an app in the Vio panel, and stops when told to', async () => {
  test.setTimeout(90_000)
  const server = await startServer()
  const url = `${server.url}/${test.info().project.name}/demo/`
  const args = ['open', url, '--headless', '--profile', inFolder('profile')]
  const { output, stop } = startCommand(inFolder('node_modules/.bin/vio-panel'), [...args, '--debug-port', '0'])
  try {
    await expect.poll(output, { timeout: 60_000 }).toContain('with DevTools on the Vio panel')
    const browser = await chromium.connectOverCDP(output().match(/DevTools protocol: (\S+)/)[1])
    const pages = () => browser.contexts().flatMap((context) => context.pages())
    const frameAt = (pattern: RegExp) =>
      pages()
        .flatMap((page) => page.frames())
        .find((frame) => pattern.test(frame.url()))
    await expect.poll(() => frameAt(/\/panel\.html/) !== undefined).toBe(true)
    const tree = frameAt(/\/panel\.html/).getByRole('tree', { name: 'Components' })
    await expect(tree.getByRole('treeitem', { name: /^Board/ }).first()).toBeVisible({ timeout: 20_000 })
    expect(await frameAt(/\/demo\//).evaluate(() => '__VIO_DEVTOOLS__' in window)).toBe(true)
    expect(await frameAt(/\/demo\//).evaluate(() => navigator.webdriver)).toBe(false)
    await browser.close()

    expect(vioPanel(args)).toMatchObject({ status: 1, stderr: expect.stringContaining('is using the profile') })
  } finally {
    await stop()
    await server.close()
  }
  expect(await stop(), output()).toBe(0)
})
