import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping'
import { createServer, type ViteDevServer } from 'vite'
import { afterAll, afterEach, beforeAll, expect, test, vi } from 'vitest'
import { DEV_SERVER_KEY, type DevServer } from '../protocol/dev-server'
import vioPanel from './index'
import { startRuntime } from './runtime'

const VIO = `export const defineComponent = ({ name, render }) => ({ name, render })
  export const createApp = (config) => ({ config, getComponentTree() {} })`

const folder = realpathSync(mkdtempSync(join(tmpdir(), 'vio-plugin-')))
const root = join(folder, 'app')
const vioFile = join(folder, 'vio.mjs')
let server: ViteDevServer
let written = 0

beforeAll(async () => {
  mkdirSync(root)
  writeFileSync(vioFile, VIO)
  server = await createServer({
    root,
    configFile: false,
    logLevel: 'silent',
    plugins: [vioPanel()],
    resolve: { alias: { '@atrotos/vio': vioFile } },
    optimizeDeps: { noDiscovery: true },
    server: { middlewareMode: true, ws: false, watch: null, fs: { allow: [folder] } },
  })
})
afterEach(() => vi.unstubAllGlobals())
afterAll(async () => {
  await server.close()
  rmSync(folder, { recursive: true })
})

async function serve(source: string, path = `src/file${written++}.ts`) {
  const file = join(root, path)
  mkdirSync(dirname(file), { recursive: true })
  writeFileSync(file, source)
  return (await server.transformRequest(`/@fs${file}`)) as { code: string; map: object }
}

/** Runs a module as the dev server sends it. */
async function run(source: string, path?: string) {
  const register = vi.fn()
  const fetch = vi.fn()
  vi.stubGlobal('window', { __VIO_DEVTOOLS__: { register } })
  vi.stubGlobal('fetch', fetch)
  vi.stubGlobal('runtime', startRuntime({ key: DEV_SERVER_KEY, root, base: '/shop/' }, 'http://localhost:1/any'))
  const { code } = await serve(source, path)
  const file = join(folder, `run${written++}.mjs`)
  const runnable = code.replace(/import (\w+) from "\S+vio-panel"/, 'const $1 = runtime').replaceAll('/@fs/', '/')
  writeFileSync(file, runnable)
  const module = await import(pathToFileURL(file).href)
  const page: DevServer = Reflect.get(globalThis, Symbol.for(DEV_SERVER_KEY))
  return { module, page, register, fetch, lineOf: (value: object) => page.marks.get(value)?.[1] }
}

test.each([
  ['a renamed import', `import { createApp as make } from '@atrotos/vio'`, 'make'],
  ['a namespace', `import * as Vio from '@atrotos/vio'`, 'Vio.createApp'],
  ['an optional call', `import * as Vio from '@atrotos/vio'`, `Vio?.['createApp']`],
  ['a dynamic import', `const { createApp: make } = await import('@atrotos/vio')`, 'make'],
])('registers an app, with its routes, through %s', async (_, imports, callee) => {
  const { module, page, register } = await run(`${imports}
    const config = { root: '#app', routes: [] }
    export const shop = ${callee}(config)`)
  expect(register.mock.calls).toEqual([[module.shop, { name: 'shop' }]])
  expect(page.routes.get(module.shop)).toBe(module.shop.config.routes)
})

test("keeps the true route table under the app's own wrapper, and leaves other frameworks' apps alone", async () => {
  const { module, page, register } = await run(`import * as Vio from '@atrotos/vio'
    const launch = (config) => Vio.createApp({ ...config, routes: [...config.routes, { path: '*' }] })
    export const app = launch({ root: '#app', routes: [] })
    const createApp = () => ({ mount: () => 'other' })
    export const other = createApp({}).mount()
    export const absent = globalThis.Missing?.createApp({}).mount()`)
  expect(page.routes.get(module.app)).toEqual([{ path: '*' }])
  expect(new Set(register.mock.calls.map(([app]) => app))).toEqual(new Set([module.app]))
  expect([module.other, module.absent]).toEqual(['other', undefined])
})

test('places and names components, however they are written', async () => {
  const { module, lineOf } = await run(
    `import { defineComponent as define } from '@atrotos/vio'
    type Gone = { at: 'compile time' }

    const shared = (): Gone | null => null
    export const Named = define({ name: 'Own', render: shared })
    export const lower = define({ render: shared })
    export const Plain = { render() {} }
    export const Bare = () => null
    export const pages = {
      Inner: define({ render: shared }),
    }
    export function build() { const Local = define({ render: shared }); return Local }
    export const column = { render() {} }
    export default define({ render() {} })`,
    'src/Card/index.ts',
  )
  const { Named, lower, Plain, Bare, pages, build, column, default: Card } = module
  expect([Named, lower, Plain, Bare, pages.Inner, build(), Card].map((def) => `${def.name}:${lineOf(def)}`)).toEqual([
    'Own:5',
    'lower:6',
    'Plain:7',
    'Bare:8',
    'Inner:10',
    'Local:12',
    'Card:14',
  ])
  expect(Object.keys(Plain)).toEqual(['render'])
  expect('name' in column).toBe(false)
})

test('places actions and routes where they were written', async () => {
  const { module, lineOf } = await run(`const setter = (key) => (state, value) => ({ ...state, [key]: value })
    const slice = () => ({
      sliced(state) { return state },
    })
    export const actions = {
      ...slice(),
      'made/here': setter('a'),
      later,
    }
    function later(state) { return state }
    export const routes = () => [
      { path: '/', component: { render() {} } },
    ]`)
  expect(Object.values<object>(module.actions).map(lineOf)).toEqual([3, 7, 10])
  const [route] = module.routes()
  expect([route, route.component.render].map(lineOf)).toEqual([12, 12])
})

test('changes no meaning in tight or odd code', async () => {
  const { module } = await run(
    `#!/usr/bin/env node
const é='😀';export function f(){return{render(){}}}export const a=()=>1,b={get render(){throw 1}},{c}=f()
for(const g=()=>1;;)break
const revocable=Proxy.revocable({},{});revocable.revoke();const dead=(()=>revocable.proxy)()
export default function(){}
[é].length`,
    'src/tight.js',
  )
  expect([module.a.name, module.default.name, typeof module.f().render]).toEqual(['a', 'default', 'function'])
})

test('leaves classic scripts, dependencies and what a render returns untouched', async () => {
  for (const [source, path] of [
    ['function classic() {}', 'classic.js'],
    ['export const A = { render() {} }', 'node_modules/kit/index.js'],
  ] as const)
    expect((await serve(source, path)).code).not.toContain('__vioPanel')
  const { code } = await serve(`export const A = { render: () => ({ tag: 'a', props: { onClick() {} } }) }`)
  expect(code.match(/\.members\(/g)).toHaveLength(1)
})

test('keeps the source map right', async () => {
  const line = 'export const A = { render: (): unknown => missing() }'
  const { code, map } = await serve(`interface Gone {\n}\n${line}`)
  const before = code.slice(0, code.indexOf('missing')).split('\n')
  const position = { line: before.length, column: before.at(-1)?.length ?? 0 }
  expect(originalPositionFor(new TraceMap(JSON.stringify(map)), position)).toMatchObject({
    line: 3,
    column: line.indexOf('missing'),
  })
})

test.each(['src/a b.ts', '../shared/outside.ts'])('opens %s by its whole path, below the base', async (path) => {
  const { module, page, fetch } = await run('\nexport const A = { render() {} }', path)
  await page.openInEditor(...(page.marks.get(module.A) ?? ['', 0, 0]))
  const asked = new URL(fetch.mock.calls[0]?.[0])
  expect(asked.origin + asked.pathname).toBe('http://localhost:1/shop/__open-in-editor')
  expect(asked.searchParams.get('file')).toBe(`${join(root, path)}:2:14`)
})
