import { createHash } from 'node:crypto'
import { key } from '../../manifest.json'
import { DEFAULT_AGENT_PORT, PORT_RANGE } from '../protocol/settings'

export interface Config {
  port: number
  /** Empty when none is asked for. */
  token: string
  /** Accepted besides localhost pages. */
  origins: string[]
}

/** Chrome names an extension by the hash of its public key, with the hex digits written as a to p. */
function extensionId(publicKey: string): string {
  const hash = createHash('sha256').update(publicKey, 'base64').digest('hex')
  return hash.slice(0, 32).replace(/./g, (digit) => String.fromCharCode(97 + Number.parseInt(digit, 16)))
}

export const EXTENSION_ORIGIN = `chrome-extension://${extensionId(key)}`

/** What one vio-panel process gives as its origin to another. No page can send it, so no page can make calls. */
export const LINK_ORIGIN = 'vio-panel://link'
/** The Server header by which one vio-panel process knows another. */
export const SERVER_NAME = 'vio-panel'

/** As a browser writes it in the Origin header. Node's `URL.origin` is "null" for an extension. */
export function originOf(address: string): string | undefined {
  const url = URL.canParse(address) ? new URL(address) : undefined
  return url?.host ? `${url.protocol}//${url.host}` : undefined
}

function readPort(text: string | undefined): number {
  if (!text) return DEFAULT_AGENT_PORT
  const [least, most] = PORT_RANGE
  const port = /^\s*\d+\s*$/.test(text) ? Number(text) : Number.NaN
  if (port >= least && port <= most) return port
  throw new Error(`VIO_DEVTOOLS_PORT must be a port number from ${least} to ${most}, not ${JSON.stringify(text)}.`)
}

function readOrigin(text: string): string {
  const origin = originOf(text)
  if (origin && !origin.includes('*')) return origin
  throw new Error(
    `VIO_DEVTOOLS_ORIGINS takes exact origins such as https://app.example, with commas between, not ${JSON.stringify(text)}.`,
  )
}

export function readConfig(env: NodeJS.ProcessEnv): Config {
  const listed = (env.VIO_DEVTOOLS_ORIGINS ?? '').split(',').map((text) => text.trim())
  return {
    port: readPort(env.VIO_DEVTOOLS_PORT),
    token: env.VIO_DEVTOOLS_TOKEN ?? '',
    origins: [EXTENSION_ORIGIN, ...listed.filter(Boolean).map(readOrigin)],
  }
}
