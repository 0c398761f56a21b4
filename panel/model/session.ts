import { computed, effect, signal, untracked } from '@preact/signals'
import { FOLLOW_MS } from '../../src/protocol/areas/view'
import type { AppCommand, Params, Result } from '../../src/protocol/commands'
import type { Options } from '../../src/protocol/shapes'
import { type AppTarget, LinkError } from '../../src/protocol/tab-client'
import { report } from './alerts'
import { askBackground } from './background'
import { client, tab } from './connection'
import { tabId, visible } from './devtools'
import { liveLog } from './event-log'
import { Reads } from './reads'
import { settings } from './settings'
import { breakpoints } from './watches'

/** State can change with no event, in place or inside a form, so what is on show is read again this often. */
const TICK_MS = 1_000
/** A tick is left out after a refresh that is this much more recent than the last tick. */
const TICK_SLACK_MS = 400
const STALL_MS = 2_000
/** Each request costs the page something, so the faster events come, the less often it is asked. */
const REFRESH_MS = 100
const POLL_GAP_MS = 16
const LONGEST_POLL_GAP_MS = 250
const ROWS_PER_GAP = 4

export type Caller = <C extends AppCommand>(command: C, params: Params<C>) => Promise<Result<C>>

const wanted = signal<{ id: string; name: string; top: boolean } | null>(null)

/** The app that was chosen or, after a reload, the one most like it. */
export const target = computed((): AppTarget | undefined => {
  const { apps, settled } = tab.value
  const wish = wanted.value
  const alike = ({ app, document }: AppTarget): boolean =>
    app.name === wish?.name && (document.frameId === 0) === wish.top
  // Until every frame has answered, the chosen app may yet turn up.
  return apps.find(({ app }) => app.id === wish?.id) ?? apps.find(alike) ?? (settled || !wish ? apps[0] : undefined)
})
export const app = computed(() => target.value?.app)
const appId = computed(() => app.value?.id)

export const status = signal<Omit<Result<'app.status'>, 'faults'>>({ travel: null, lastEdit: null })
export const stalled = signal(false)
/** Goes up whenever what the views show may be out of date. */
export const version = signal(0)

let reads: Reads | undefined
let refreshedAt = 0

export function refresh(): void {
  refreshedAt = performance.now()
  reads?.beforeRefresh()
  version.value = version.peek() + 1
}

export function chooseApp({ app, document }: AppTarget): void {
  wanted.value = { id: app.id, name: app.name, top: document.frameId === 0 }
}

export const call: Caller = (command, params) => {
  const to = target.peek()
  return to ? client.call(to, command, params) : Promise.reject(new LinkError('No app is connected. Nothing was sent.'))
}

/** For what is on show, and is read again at each refresh. */
export const read: Caller = (command, params) => reads?.read(command, params) ?? call(command, params)

/** A call that changes something, after which the views are read again. */
export const act: Caller = (command, params) => call(command, params).finally(refresh)

/** The status bar already says when the link is down, and the next tick tries again. */
export function unlessLinkLost(error: unknown): void {
  if (!(error instanceof LinkError) && target.peek()) report(error)
}

const pause = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms))

let refreshing: 'idle' | 'resting' | 'due' = 'idle'

async function refreshSoon(): Promise<void> {
  const busy = refreshing !== 'idle'
  refreshing = 'due'
  if (busy) return
  while (refreshing === 'due') {
    refreshing = 'resting'
    refresh()
    await pause(REFRESH_MS)
  }
  refreshing = 'idle'
}

/** Takes in the answers to one call. Returns how long to wait before the next. */
async function follow(from: AppTarget, stop: AbortSignal): Promise<number> {
  const ride = reads?.ride()
  const params = { ...liveLog.cursor, client: client.prefix, reads: ride?.reads ?? [] }
  let heardAt = Number.NEGATIVE_INFINITY
  for await (const answer of client.series(from, 'view.follow', params, FOLLOW_MS)) {
    if (stop.aborted) break
    const { after } = liveLog.cursor
    liveLog.receive(answer, settings.peek().historyLimit)
    if (answer.rows.length > 0 && liveLog.cursor.after < answer.last) return 0
    if (!answer.answers) {
      void refreshSoon()
      const rows = after === 0 ? 0 : answer.last - after
      return Math.min(POLL_GAP_MS * Math.max(1, rows / ROWS_PER_GAP), LONGEST_POLL_GAP_MS)
    }
    // A page that answers without rest must not set the panel's pace.
    if (!ride?.arrive(answer.answers, refresh) || performance.now() - heardAt < POLL_GAP_MS) break
    heardAt = performance.now()
  }
  return POLL_GAP_MS
}

async function pollEvents(from: AppTarget, stop: AbortSignal): Promise<void> {
  while (!stop.aborted) {
    try {
      const gap = await follow(from, stop)
      if (gap > 0) await pause(gap)
    } catch (error) {
      // An answer that timed out was only waiting for an event. Asking again loses nothing.
      if (error instanceof LinkError) await pause(POLL_GAP_MS)
      else {
        await pause(TICK_MS)
        if (!stop.aborted) report(error)
      }
    }
  }
}

function followStatus(stop: AbortSignal): () => void {
  let state: 'idle' | 'asking' | 'stale' = 'idle'
  async function ask(): Promise<void> {
    state = 'asking'
    const timer = setTimeout(() => {
      if (!stop.aborted) stalled.value = true
    }, STALL_MS)
    try {
      const { faults, ...next } = await read('app.status', {})
      stalled.value = false
      if (!stop.aborted && JSON.stringify(next) !== JSON.stringify(status.peek())) status.value = next
      if (faults.length > 0) report(`The inspector failed, so the history may be incomplete: ${faults.join('; ')}`)
    } catch (error) {
      if (!(error instanceof LinkError)) stalled.value = false
    }
    clearTimeout(timer)
    const again = (state as string) === 'stale' && !stop.aborted
    state = 'idle'
    if (again) void ask()
  }
  return effect(() => {
    void version.value
    if (!visible.value) return
    if (state === 'idle') void untracked(ask)
    else state = 'stale'
  })
}

const options = computed(() => {
  const { historyLimit, recordEffects, recordStacks, highlightUpdates, mutedProblems } = settings.value
  return JSON.stringify({
    historyLimit,
    recordEffects,
    recordStacks,
    highlightUpdates,
    breakpoints: breakpoints.value,
    mutedProblems,
  } satisfies Options)
})

function open(to: AppTarget): () => void {
  const stop = new AbortController()
  if (liveLog.app !== to.app.id) {
    const replaced = !tab.value.apps.some(({ app }) => app.id === liveLog.app)
    liveLog.begin(
      to.app.id,
      replaced && settings.value.preserveLog ? `Loaded ${to.document.url.slice(0, 200)}` : undefined,
    )
    status.value = { travel: null, lastEdit: null }
  }
  reads = new Reads((asked) => client.call(to, 'view.read', { reads: asked }))
  askBackground({ type: 'appFound', tabId }).catch(unlessLinkLost)
  const stopOptions = effect(
    () => void client.call(to, 'app.configure', JSON.parse(options.value)).catch(unlessLinkLost),
  )
  const stopStatus = followStatus(stop.signal)
  void pollEvents(to, stop.signal)
  refresh()
  return () => {
    stop.abort()
    reads = undefined
    stopOptions()
    stopStatus()
    stalled.value = false
    if (!tab.peek().apps.some(({ app }) => app.id === to.app.id)) return
    // Another app was chosen. This one goes on recording, but does nothing that could be seen.
    const quiet = { recordEffects: false, recordStacks: false, highlightUpdates: false, breakpoints: [] }
    client.call(to, 'app.configure', { ...JSON.parse(options.peek()), ...quiet }).catch(unlessLinkLost)
    client.call(to, 'travel.resume', {}).catch(unlessLinkLost)
  }
}

/** Keeps the history, the status and the options in step with whichever app is chosen. */
export function followApp(): void {
  effect(() => {
    const to = appId.value === undefined ? undefined : target.peek()
    if (to && !wanted.peek()) chooseApp(to)
    return to && untracked(() => open(to))
  })
  setInterval(() => performance.now() - refreshedAt >= TICK_MS - TICK_SLACK_MS && refresh(), TICK_MS)
}
