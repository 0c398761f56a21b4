// For tests with `@vitest-environment happy-dom`: a real session on a running app, without a browser.
import { createRequire } from 'node:module'
import { resolve } from 'node:path'
import { onTestFinished } from 'vitest'
import type { AppCommand, Params, Result } from '../protocol/commands'
import type { EventRow } from '../protocol/shapes'
import { VioApp } from '../vio/app'
import { reachInternals } from '../vio/reach'
import type { AppObject } from '../vio/types'
import { ConsoleGlobals } from './page/console-globals'
import { Overlay } from './page/overlay'
import { Session } from './session'

export interface Vio {
  createApp(config: object): AppObject
}

const { VIO_MODULE } = process.env
const paths = VIO_MODULE ? [VIO_MODULE] : ['demo/vio/flat.js', 'demo/vio/nested.js']

/** Both stand-ins, or the one real Vio that `VIO_MODULE` names. Use it with `describe.each`. */
export const GENERATIONS = paths.map((path) => {
  // Vitest's own `import` reaches nothing outside the project.
  const Vio: Vio = createRequire(resolve('package.json'))(resolve(path))
  return { generation: 'manifest' in Vio.createApp({ root: {} }) ? 'nested' : 'flat', Vio }
})

/** Makes an app on an empty page at `#/`, not yet mounted. It stops routing when the test ends. */
export function makeApp(Vio: Vio, config: object): AppObject {
  history.replaceState(null, '', '#/')
  document.body.innerHTML = '<div id="app"></div>'
  const vio = Vio.createApp({ root: '#app', ...config })
  const { mount } = vio
  vio.mount = () => {
    const { addEventListener } = window
    window.addEventListener = (...args: Parameters<typeof addEventListener>) => {
      onTestFinished(() => window.removeEventListener(...args))
      addEventListener.apply(window, args)
    }
    try {
      mount()
    } finally {
      window.addEventListener = addEventListener
    }
  }
  return vio
}

export interface Inspected {
  session: Session
  /** Runs a command as the panel would. */
  call<C extends AppCommand>(command: C, params: Params<C>): Result<C>
  /** Runs an agent's tool. */
  tool(method: string, params?: Record<string, unknown>): unknown
  rows(): EventRow[]
}

/** Starts a session, which ends with the test. A fault of the inspector's own fails the test. */
export function inspect(vio: AppObject): Inspected {
  const app = new VioApp(vio, reachInternals(vio), 'vio')
  const page = { overlay: new Overlay(), globals: new ConsoleGlobals(), muted: new WeakSet(), offered: undefined }
  const session = new Session(app, {
    ...page,
    received: { globals: [] },
    handover: { update() {} },
    errors: [],
    appChanged() {},
  })
  const { core } = session
  onTestFinished(() => {
    const faults = [...core.faults]
    session.dispose()
    if (faults.length > 0) throw new Error(`The inspector failed: ${faults.join('; ')}`)
  })
  return {
    session,
    call: (command, params) => session.run(command, params, 'panel') as never,
    tool: (method, params = {}) => session.run('agent.call', { method, params }, 'agent'),
    rows() {
      core.catchUp()
      return core.feed.read({ after: 0, revision: 0 }).rows
    },
  }
}
