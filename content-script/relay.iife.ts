// Runs in the isolated world on every page. It is silent until the background opens a port to it.
import { LIMITS } from '../src/limits'
import { aliveProbe, ignoreError, isAlive, onPortOpened, type RelayPort, tellBackground } from '../src/platform/relay'
import {
  APP_SEEN_EVENT,
  FROM_PAGE_EVENT,
  LINK,
  RELAY_NOTICE,
  RELAY_PORT,
  RELAY_READY,
  TO_PAGE_EVENT,
} from '../src/protocol/channel'

/** Even a short message costs something to carry. */
const LEAST_COST = LIMITS.charsPerSecond / LIMITS.messagesPerSecond

let port: RelayPort | undefined
let allowance: number = LIMITS.charsPerSecond
let allowanceAt = 0

const toPage = (detail: unknown): boolean => dispatchEvent(new CustomEvent(TO_PAGE_EVENT, { detail, cancelable: true }))

function withinAllowance(cost: number): boolean {
  const now = performance.now()
  allowance = Math.min(LIMITS.charsPerSecond, allowance + ((now - allowanceAt) / 1000) * LIMITS.charsPerSecond)
  allowanceAt = now
  if (cost > allowance) return false
  allowance -= cost
  return true
}

function release(): void {
  port = undefined
  removeEventListener(FROM_PAGE_EVENT, fromPage)
  removeEventListener(TO_PAGE_EVENT, yieldToNewerRelay)
}

function lose(): void {
  release()
  toPage(LINK.down)
}

function fromPage(event: Event): void {
  const { detail } = event as CustomEvent<unknown>
  if (typeof detail !== 'string' || detail.length > LIMITS.messageChars) return
  try {
    if (withinAllowance(Math.max(detail.length, LEAST_COST))) port?.postMessage(detail)
  } catch {
    lose()
  }
}

function yieldToNewerRelay(event: Event): void {
  if ((event as CustomEvent<unknown>).detail === LINK.up && !isAlive()) release()
}

function accept(opened: RelayPort): void {
  if (opened.name !== RELAY_PORT) return
  port = opened
  opened.onMessage.addListener((message: unknown) => {
    if (port !== opened) return
    if (message === LINK.closed) release()
    toPage(message)
  })
  opened.onDisconnect.addListener(() => {
    ignoreError()
    if (port !== opened) return
    lose()
    tellBackground(RELAY_NOTICE.linkLost) // Wakes a stopped worker, which agents depend on.
  })
  addEventListener(FROM_PAGE_EVENT, fromPage)
  addEventListener(TO_PAGE_EVENT, yieldToNewerRelay)
  // An inspector that is running cancels the event.
  opened.postMessage(toPage(LINK.up) ? RELAY_READY.alone : RELAY_READY.withInspector)
}

function install(): void {
  let announced = false
  onPortOpened(accept)
  addEventListener(APP_SEEN_EVENT, () => {
    if (!announced) tellBackground(RELAY_NOTICE.appSeen)
    announced = true
  })
  addEventListener('pagehide', () => {
    port?.disconnect()
    if (port) lose()
  })
}

// The background injects this again, for a tab that was open before the install.
const world = globalThis as { vioRelayAlive?: () => unknown }
if (!world.vioRelayAlive?.()) {
  world.vioRelayAlive = aliveProbe()
  install()
}
