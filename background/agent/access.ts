import { hasDebugger } from '../../src/platform/browser-kind'
import { stored } from '../../src/platform/storage'
import { urlOfTab, watchTabs } from '../../src/platform/tabs'
import type { AgentAccess } from '../../src/protocol/messages'
import { originOf } from '../../src/protocol/origin'
import {
  AGENT_STATUS_KEY,
  AGENT_TABS_KEY,
  readSettings,
  readSharedTabs,
  SETTINGS_KEY,
  type SharedTabs,
} from '../../src/protocol/settings'
import { answer } from './answer'
import { SharedTab } from './shared-tab'
import { AgentSocket } from './socket'

/** Which tabs agents may use. Session storage holds the truth, so that a restarted worker carries on. */

const tabs = new Map<number, SharedTab>()
let socket: AgentSocket | undefined
let autoLookup = false
let queue: Promise<unknown> = Promise.resolve()
let stopWatching: (() => void) | undefined

const storedSettings = stored('local', SETTINGS_KEY)
const storedTabs = stored('session', AGENT_TABS_KEY)
const setStatus = (status: string): void => void stored('session', AGENT_STATUS_KEY).write(status)

function endIfLeft(tabId: number, url?: string): void {
  if (originOf(url) !== tabs.get(tabId)?.origin) end(tabId)
}

function end(tabId: number): void {
  if (tabs.has(tabId)) void setAgentAccess(tabId, { on: false, readOnly: false })
}

function updateTabs(shared: SharedTabs): void {
  for (const [tabId, tab] of tabs) {
    if (shared[tabId]?.origin === tab.origin) continue
    tabs.delete(tabId)
    tab.close()
  }
  for (const [key, { origin, readOnly }] of Object.entries(shared)) {
    const tabId = Number(key)
    const tab = tabs.get(tabId) ?? new SharedTab(tabId, origin, readOnly, () => end(tabId))
    tab.readOnly = readOnly
    tabs.set(tabId, tab)
  }
  stopWatching?.()
  stopWatching = tabs.size > 0 ? watchTabs(endIfLeft) : undefined
}

async function updateSocket(): Promise<void> {
  const settings = readSettings(await storedSettings.read())
  const { agentPort: port, agentToken: token } = settings
  autoLookup = settings.autoLookup && hasDebugger
  if (tabs.size > 0 && socket?.address.port === port && socket.address.token === token) return
  socket?.close()
  socket = undefined
  if (tabs.size === 0) return
  setStatus(`Waiting for the MCP server on port ${port}.`)
  socket = new AgentSocket(
    { port, token },
    (method, params) => answer([...tabs.values()], autoLookup, method, params),
    setStatus,
  )
}

/** Changes run one after another, as each reads what the last one stored. */
function update(change?: (shared: SharedTabs) => Promise<void>): Promise<void> {
  const run = queue.then(async () => {
    const shared = readSharedTabs(await storedTabs.read())
    await change?.(shared)
    // A tab can close or leave its origin while the worker is stopped.
    for (const [key, { origin }] of Object.entries(shared))
      if ((await currentOrigin(Number(key))) !== origin) delete shared[key]
    updateTabs(shared)
    await updateSocket()
    await storedTabs.write(shared)
  })
  queue = Promise.allSettled([run])
  return run
}

async function currentOrigin(tabId: number): Promise<string> {
  return originOf(await urlOfTab(tabId))
}

export function setAgentAccess(tabId: number, { on, readOnly }: AgentAccess): Promise<void> {
  return update(async (shared) => {
    delete shared[tabId]
    if (!on) return
    const origin = await currentOrigin(tabId)
    if (!/^(https?|file):/.test(origin))
      throw new Error('Agents can be given access to http, https and file pages only.')
    shared[tabId] = { origin, readOnly }
  })
}

export function resumeAgentAccess(): void {
  storedSettings.watch(() => void (tabs.size > 0 && update()))
  void update()
}
