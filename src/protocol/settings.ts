import * as v from 'valibot'
import { LIMITS } from '../limits'

export const SETTINGS_KEY = 'settings'
const SETTINGS_VERSION = 1
export const DEFAULT_AGENT_PORT = 3100
export const VIEWS = ['Components', 'Store', 'Events', 'Router', 'Profiler', 'Problems'] as const
export type ViewName = (typeof VIEWS)[number]

const between = (min: number, max: number): v.GenericSchema<number> =>
  v.pipe(v.number(), v.integer(), v.minValue(min), v.maxValue(max))

export const HISTORY_RANGE = [100, LIMITS.historyMax] as const
export const PORT_RANGE = [1, 65_535] as const

/** A bad field falls back by itself, and fields from a later release are carried along untouched. */
const Settings = v.looseObject({
  version: v.fallback(v.number(), SETTINGS_VERSION),
  historyLimit: v.fallback(between(...HISTORY_RANGE), LIMITS.historyDefault),
  autoLookup: v.fallback(v.boolean(), true),
  preserveLog: v.fallback(v.boolean(), false),
  recordEffects: v.fallback(v.boolean(), false),
  recordStacks: v.fallback(v.boolean(), false),
  highlightUpdates: v.fallback(v.boolean(), false),
  agentPort: v.fallback(between(...PORT_RANGE), DEFAULT_AGENT_PORT),
  agentToken: v.fallback(v.string(), ''),
  /** The kinds of problem whose suspicions are not shown. */
  mutedProblems: v.fallback(v.array(v.string()), []),
  view: v.fallback(v.picklist(VIEWS), 'Components'),
  /** The share of each split that its first pane takes. */
  panes: v.fallback(v.record(v.string(), v.number()), {}),
})
export type Settings = v.InferOutput<typeof Settings>

export function readSettings(stored: unknown): Settings {
  const parsed = v.safeParse(Settings, stored)
  return parsed.success ? parsed.output : v.parse(Settings, {})
}

/** Kept in session storage, by tab id, so that it ends with the browser. */
export const AGENT_TABS_KEY = 'agentTabs'
export const AGENT_STATUS_KEY = 'agentStatus'

const SharedTabs = v.fallback(v.record(v.string(), v.object({ origin: v.string(), readOnly: v.boolean() })), {})
export type SharedTabs = v.InferOutput<typeof SharedTabs>
export const readSharedTabs = (stored: unknown): SharedTabs => ({ ...v.parse(SharedTabs, stored) })
