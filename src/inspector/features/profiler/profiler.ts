import type { Entry } from '../../../history/entry'
import { LIMITS } from '../../../limits'
import type { Profile, ProfileRender } from '../../../protocol/shapes'
import { equal } from '../../../values/reading/equal'
import { isRecord, ownValue } from '../../../values/reading/kind'
import { clip } from '../../../values/reading/preview'
import type { Render } from '../../../vio/components/model'
import type { Reads } from '../../../vio/reads/tracker'
import { StoreChanges } from './store-changes'

const MOST_UPDATES = 20_000
const MOST_NAMED = 4

interface Trigger {
  label: string
  /** The cause of a render that starts an update and has no other. */
  cause: string
  actionMs: number
  batch?: number
}

interface Update extends Trigger {
  renders: ProfileRender[]
}

const named = (keys: string[]): string => keys.slice(0, MOST_NAMED).join(', ') + (keys.length > MOST_NAMED ? ', …' : '')

function changedKeys(before: unknown, after: unknown, ignoreHandlers: boolean): string {
  if (before === after || !isRecord(before) || !isRecord(after)) return ''
  const keys = [...new Set([...Object.keys(before), ...Object.keys(after)])].filter((key) => {
    const [a, b] = [ownValue(before, key), ownValue(after, key)]
    return !Object.is(a, b) && !(ignoreHandlers && typeof a === 'function' && typeof b === 'function')
  })
  return named(keys)
}

/** A render whose output changed has read something that changed, if only from outside Vio. */
function causeOf(
  render: Render,
  fallback: string,
  read: { keys: string[]; certain: boolean },
  wasted: boolean,
): string {
  const { previous } = render
  if (!previous) return 'first render'
  const [state, props] = [
    changedKeys(previous.state, render.state, false),
    changedKeys(previous.props, render.props, true),
  ]
  const own = [state && `state: ${state}`, props && `props: ${props}`].filter(Boolean).join('; ')
  if (read.keys.length > 0) return `${own || fallback}; store: ${clip(named(read.keys), LIMITS.previewChars)}`
  return own || (read.certain && wasted ? `${fallback}; read nothing that had changed` : fallback)
}

function triggerOf(entry: Entry, actionMs: number): Trigger | undefined {
  const [name, batch] = [clip(entry.label, LIMITS.previewChars), entry.parent]
  if (entry.kind === 'store') return { label: name, cause: `action: ${name}`, actionMs, batch }
  if (entry.kind === 'state')
    return { label: `${name} setState`, cause: 'setState with no new value', actionMs: 0, batch }
  return entry.type === 'route:change' ? { label: name, cause: 'navigation', actionMs: 0, batch } : undefined
}

/** Groups renders into updates, each with the event that set it off. */
export class Profiler {
  recording = false
  private updates: Update[] = []
  private size = 0
  private actionMs = 0
  private changes = new StoreChanges()
  /** Events that have not rendered yet. A listener's own dispatch renders first, so the last goes first. */
  private triggers: Trigger[] = []
  private current?: { update: Update; byId: Map<string, ProfileRender>; parents: Map<ProfileRender, ProfileRender> }

  private get full(): boolean {
    return this.size >= LIMITS.profileRenders || this.updates.length >= MOST_UPDATES
  }

  start(): void {
    this.updates = []
    this.size = 0
    this.changes = new StoreChanges()
    this.recording = true
  }

  stop(): void {
    this.endTask()
    this.recording = false
  }

  timeAction(run: () => unknown): unknown {
    const start = performance.now()
    const next = run()
    this.actionMs = performance.now() - start
    return next
  }

  noteEvent(entry: Entry): void {
    if (!this.recording || this.full) return
    this.changes.noteEvent(entry)
    const trigger = triggerOf(entry, this.actionMs)
    if (!trigger) return
    this.actionMs = 0
    this.current = undefined
    if (this.triggers.push(trigger) === 1) queueMicrotask(() => this.endTask())
  }

  private endTask(): void {
    for (const trigger of this.triggers.splice(0)) this.updates.push({ ...trigger, renders: [] })
    this.current = undefined
  }

  /** Nested Vio renders once for all the operations of a batch. */
  private takeTrigger(): Trigger {
    const trigger = this.triggers.pop() ?? { label: 'render', cause: 'unknown', actionMs: 0 }
    while (trigger.batch !== undefined && this.triggers.at(-1)?.batch === trigger.batch) {
      const earlier = this.triggers.pop() as Trigger
      trigger.label = clip(`${earlier.label}, ${trigger.label}`, LIMITS.previewChars)
      trigger.actionMs += earlier.actionMs
    }
    return trigger
  }

  noteRender(render: Render, reads: Reads | undefined): void {
    if (!this.recording || this.full) return
    if (!this.current || this.current.byId.has(render.id)) {
      this.current = { update: { ...this.takeTrigger(), renders: [] }, byId: new Map(), parents: new Map() }
      this.updates.push(this.current.update)
    }
    const { update, byId, parents } = this.current
    const parent = byId.get(render.parentId ?? '')
    const wasted =
      render.previous !== undefined && equal(render.previous.output, render.output, { ignoreFunctions: true })
    const read = this.changes.noteRender(render.id, reads)
    const record: ProfileRender = {
      id: render.id,
      name: render.name,
      depth: parent ? parent.depth + 1 : 0,
      self: render.ms,
      total: render.ms,
      cause: causeOf(render, parent ? `its parent, ${parent.name}` : update.cause, read, wasted),
      wasted,
    }
    if (parent) parents.set(record, parent)
    for (let above = parent; above; above = parents.get(above)) above.total += render.ms
    byId.set(render.id, record)
    update.renders.push(record)
    this.size++
  }

  renders(update: number): ProfileRender[] {
    return this.updates[update]?.renders ?? []
  }

  read(): Profile {
    const ranks = new Map<string, Profile['ranking'][number]>()
    const updates = this.updates.map(({ label, actionMs, renders }) => {
      const summary = { label, actionMs, renderMs: 0, renders: renders.length, wasted: 0 }
      const above: string[] = []
      for (const { name, depth, self, total, wasted } of renders) {
        const rank = ranks.get(name) ?? { name, count: 0, wasted: 0, self: 0, total: 0 }
        ranks.set(name, rank)
        above.length = depth
        rank.count++
        rank.self += self
        // The time of a component inside another of its kind is already in that one's total.
        if (!above.includes(name)) rank.total += total
        above.push(name)
        rank.wasted += Number(wasted)
        summary.wasted += Number(wasted)
        summary.renderMs += self
      }
      return summary
    })
    const ranking = [...ranks.values()].sort((a, b) => b.self - a.self || b.count - a.count)
    return { recording: this.recording, full: this.full, updates, ranking }
  }
}
