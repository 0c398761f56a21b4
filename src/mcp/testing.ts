import { execFile } from 'node:child_process'
import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { mkdtemp, rm, writeFile } from 'node:fs/promises'
import { type AddressInfo, createServer } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { fileURLToPath } from 'node:url'
import { Client } from '@modelcontextprotocol/sdk/client/index.js'
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js'
import { onTestFinished } from 'vitest'
import { type ClientOptions, WebSocket } from 'ws'
import type { SharedApp } from '../protocol/agent'
import { EXTENSION_ORIGIN } from './config'

/** For the tests: the built command behind the SDK's client, and small peers for it to talk to. */

export const COMMAND = fileURLToPath(new URL('../../dist-cli/vio-panel.js', import.meta.url))
if (!existsSync(COMMAND)) throw new Error('These tests run the built command. Run "npm run build" first.')

/** What a peer's method returns to send no answer. */
export const SILENCE = Symbol('silence')

type Params = Record<string, unknown>
export type Methods = Record<string, (params: Params, socket: WebSocket) => unknown>

export interface FakePeer {
  socket: WebSocket
  /** Every request but listApps. */
  requests: { method: string; params: Params }[]
}

export interface Answer {
  text: string
  note?: string
  isError: boolean
}

export interface Running {
  port: number
  client: Client
  call(tool: string, args?: Params, signal?: AbortSignal): Promise<Answer>
  json(tool: string, args?: Params): Promise<unknown>
}

export async function freePort(): Promise<number> {
  const probe = createServer().listen(0, '127.0.0.1')
  await once(probe, 'listening')
  const { port } = probe.address() as AddressInfo
  await once(probe.close(), 'close')
  return port
}

export async function startServer(variables: Record<string, string> = {}): Promise<Running> {
  const port = Number(variables.VIO_DEVTOOLS_PORT ?? (await freePort()))
  const env = { ...variables, VIO_DEVTOOLS_PORT: String(port) }
  const client = new Client({ name: 'test', version: '1' })
  onTestFinished(() => client.close())
  await client.connect(
    new StdioClientTransport({ command: process.execPath, args: [COMMAND, 'mcp'], env, stderr: 'ignore' }),
  )
  const call: Running['call'] = async (name, args, signal) => {
    const { content, isError } = await client.callTool({ name, arguments: args }, undefined, { signal })
    const [text = '', note] = (content as { text: string }[]).map((block) => block.text)
    return { text, note, isError: isError === true }
  }
  return { port, client, call, json: async (name, args) => JSON.parse((await call(name, args)).text) }
}

export function dial(url: string, options: ClientOptions): WebSocket {
  const socket = new WebSocket(url, options)
  // A test that cares about an error listens for it.
  socket.on('error', () => {})
  onTestFinished(() => socket.terminate())
  return socket
}

/** The server answers a ping only after it has read all that came before. */
export async function delivered(socket: WebSocket): Promise<void> {
  socket.ping()
  await once(socket, 'pong')
}

export async function connectPage(
  port: number,
  methods: Methods,
  { origin = 'http://localhost:5173', hello = undefined as object | undefined, host = '127.0.0.1', query = '' } = {},
): Promise<FakePeer> {
  const socket = dial(`ws://${host}:${port}/${query}`, { origin })
  const requests: FakePeer['requests'] = []
  socket.on('message', (data) => {
    const { id, method, params } = JSON.parse(String(data))
    if (method !== 'listApps') requests.push({ method, params })
    try {
      const handler = methods[method]
      if (!handler) throw new Error(`Unknown method: ${method}`)
      const result = handler(params, socket)
      if (result !== SILENCE) socket.send(JSON.stringify({ id, result }))
    } catch (error) {
      socket.send(JSON.stringify({ id, error: { message: (error as Error).message } }))
    }
  })
  await once(socket, 'open')
  if (hello) socket.send(JSON.stringify({ hello }))
  await delivered(socket)
  return { socket, requests }
}

export function sharedApp(id: string, url = 'http://localhost:8080/'): SharedApp {
  return { id, name: 'App', url, generation: 'nested', readOnly: false }
}

export function connectExtension(port: number, ids: string[], methods: Methods = {}): Promise<FakePeer> {
  const listApps = (): SharedApp[] => ids.map((id) => sharedApp(id))
  return connectPage(port, { listApps, ...methods }, { origin: EXTENSION_ORIGIN, hello: { client: 'vio-panel' } })
}

export function hangUp(_: Params, socket: WebSocket): typeof SILENCE {
  socket.terminate()
  return SILENCE
}

/** As the extension does, until some process holds the port again. */
export async function redial(port: number, methods: Methods): Promise<FakePeer> {
  for (;;) {
    const peer = await connectExtension(port, ['1:App'], methods).catch(() => undefined)
    if (peer) return peer
    await sleep(20)
  }
}

export interface Ended {
  status: number
  stdout: string
  stderr: string
}

/** Runs `vio-panel run` on a file that holds the flow. */
export async function playFlow(port: number, flow: unknown, options: string[] = []): Promise<Ended> {
  const folder = await mkdtemp(join(tmpdir(), 'vio-flow-'))
  onTestFinished(() => rm(folder, { recursive: true }))
  const file = join(folder, 'flow.json')
  await writeFile(file, JSON.stringify(flow))
  const env = { VIO_DEVTOOLS_PORT: String(port) }
  return new Promise((resolve) =>
    execFile(process.execPath, [COMMAND, 'run', file, ...options], { env }, (error, stdout, stderr) =>
      resolve({ status: Number(error?.code ?? 0), stdout, stderr }),
    ),
  )
}
