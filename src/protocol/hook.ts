export const INSPECTOR_FILE = 'content-script/inspector.js'
/** The same inspector, for the start of a page. It runs only where the page before it was being inspected. */
export const EARLY_INSPECTOR_FILE = 'content-script/inspector-early.js'

export const NATIVES = [
  'Object',
  'JSON',
  'Reflect',
  'Array',
  'Symbol',
  'Map',
  'Set',
  'WeakMap',
  'WeakSet',
  'Promise',
  'Proxy',
  'Date',
  'URL',
  'Node',
  'ShadowRoot',
  'Request',
  'History',
  'Storage',
  'performance',
  'crypto',
  'CustomEvent',
  'MessageChannel',
  'MutationObserver',
  'setTimeout',
  'clearTimeout',
  'queueMicrotask',
  'dispatchEvent',
  'addEventListener',
  'removeEventListener',
] as const

/** What the hook keeps for the inspector. A page can outlive an update of the extension, so only add to it. */
export interface HookState {
  /** Built-ins as they were before the page's first script; the inspector's bundle runs with these in scope. */
  natives: Record<(typeof NATIVES)[number], unknown>
  registered: { app: unknown; name?: string }[]
  /** The closure variables of each `hashchange` listener that a scope lookup has read. */
  scopes: { listener: unknown; values: unknown[] }[]
  /** Events caused by time travel, which stay in the bus's own history. */
  muted: WeakSet<object>
  /** The first errors and rejections that reached the page. */
  errors?: Event[]
  /** What the inspector of the page before this one left for the next. */
  handover?: string
  inspector?: InspectorHandle
}

/** What the hook, the debugger and DevTools' `eval` may ask of a running inspector. */
export interface InspectorHandle {
  relink(): void
  /** `app` has just been registered, and may be about to mount. */
  rescan(app?: unknown): void
  /** The value set aside by `app.offer`. */
  offered(): unknown
  setInspectedElement(element: unknown): void
}
