import { createHash, timingSafeEqual } from 'node:crypto'
import type { IncomingMessage } from 'node:http'
import { clip } from '../values/reading/preview'
import { type Config, LINK_ORIGIN } from './config'
import { isOwnFirefoxOrigin } from './firefox-origin'

const LOOPBACK = /^(([\w-]+\.)*localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/i

const isLocalPage = (origin: string): boolean => LOOPBACK.test(/^https?:\/\/(.*)$/.exec(origin)?.[1] ?? '')
const quote = (text: string): string => JSON.stringify(clip(text, 200))
const digest = (text: string): Buffer => createHash('sha256').update(text).digest()

/** Why the handshake is refused, if it is. Any site can dial loopback, and DNS rebinding can give it any name. */
export function addressRefusal(
  { headers: { host = '', origin } }: IncomingMessage,
  config: Config,
): string | undefined {
  if (!LOOPBACK.test(host)) return `The Host ${quote(host)} is not a loopback name.`
  if (!origin) return 'The request has no Origin.'
  if (isLocalPage(origin) || origin === LINK_ORIGIN || config.origins.includes(origin)) return undefined
  if (isOwnFirefoxOrigin(origin)) return undefined
  return `The origin ${quote(origin)} is not a localhost page, and is not in VIO_DEVTOOLS_ORIGINS.`
}

export function tokenRefusal({ url = '', headers }: IncomingMessage, { token }: Config): string | undefined {
  const given = new URLSearchParams(/\?.*/.exec(url)?.[0]).get('token')
  // A process that has a token must not be served apps that were never asked for it.
  if (!token) return given && headers.origin === LINK_ORIGIN ? 'This server has no token.' : undefined
  if (!given) return 'A token is needed: the value of VIO_DEVTOOLS_TOKEN.'
  // Digests have one length, which timingSafeEqual needs.
  return timingSafeEqual(digest(given), digest(token)) ? undefined : 'The token does not match VIO_DEVTOOLS_TOKEN.'
}
