import { LIMITS } from '../limits'
import type { HookState } from '../protocol/hook'
import { isObject, ownValue } from '../values/reading/kind'
import { clip } from '../values/reading/preview'
import { VioApp } from './app'
import { reachInternals, readManifest } from './reach'
import { appFromScopes, type ScopedApp } from './scopes'
import { isApp } from './shape'
import type { AppObject } from './types'

const UNNAMED = 'app'

function globalApps(): Map<AppObject, string> {
  const apps = new Map<AppObject, string>()
  const enumerable = new Set(Object.keys(window))
  for (const name of Object.getOwnPropertyNames(window)) {
    // Reading one of the browser's own interfaces makes it build that interface, and there are a thousand.
    if (/^[A-Z]/.test(name) && !enumerable.has(name) && !/^vio|app$/i.test(name)) continue
    const value = ownValue(window, name)
    if (isObject(value) && isApp(value) && (name === 'vio' || !apps.has(value))) apps.set(value, name)
  }
  return apps
}

const rootElement = (app: VioApp): Element | null | undefined => app.root()?.element

/** A nested app with routes, no component and no event was destroyed, or is not mounted yet. */
function isIdle(app: VioApp): boolean {
  if (app.generation === 'flat' || app.isNew || app.rootId() || app.raw.getEventHistory().length > 0) return false
  return (readManifest(app.raw, app.internals.instances)?.routes.length ?? 0) > 0
}

/** Finds the apps of this document, and tells the live ones from those destroyed or replaced. */
export class Discovery {
  private known: VioApp[] = []
  private readonly byObject = new WeakMap<object, VioApp>()
  private readonly scoped = new WeakMap<object, ScopedApp | undefined>()
  private readonly seenOnPage = new WeakSet<VioApp>()

  constructor(private readonly hook: Pick<HookState, 'registered' | 'scopes'>) {}

  /** An app found by several ways is one app: they share the map of instances. */
  private adopt(raw: AppObject, scoped?: ScopedApp): VioApp {
    let app = this.byObject.get(raw)
    if (!app) {
      const internals = scoped?.internals ?? reachInternals(raw)
      app = (internals.instances && this.byObject.get(internals.instances)) ?? new VioApp(raw, internals, UNNAMED)
      if (scoped) Object.assign(app.internals, internals)
      this.byObject.set(raw, app)
      if (internals.instances) this.byObject.set(internals.instances, app)
    }
    if (!this.known.includes(app)) this.known.push(app)
    return app
  }

  /** For an app that the page has just handed over. */
  welcome(raw: unknown): void {
    if (isApp(raw) && !this.byObject.has(raw)) this.adopt(raw).isNew = true
  }

  private reachable(): Set<VioApp> {
    const found = new Set<VioApp>()
    for (const [raw, global] of globalApps()) found.add(Object.assign(this.adopt(raw), { name: global, global }))
    for (const { app: raw, name } of this.hook.registered) {
      if (!isApp(raw)) continue
      const app = this.adopt(raw)
      if (name) app.name = clip(name, LIMITS.previewChars)
      found.add(app)
    }
    const offered = new Set(found)
    for (const { values } of this.hook.scopes)
      for (const value of values) if (isApp(value)) found.add(this.adopt(value))
    for (const scope of this.hook.scopes) {
      if (!this.scoped.has(scope)) this.scoped.set(scope, appFromScopes(scope.listener, scope.values))
      const scoped = this.scoped.get(scope)
      if (scoped) found.add(this.adopt(scoped.raw, scoped))
    }
    for (const app of found) app.foundByLookup = !offered.has(app)
    return found
  }

  private isReplaced(app: VioApp): boolean {
    const [element, container] = [rootElement(app), app.container()]
    if (element?.isConnected) {
      this.seenOnPage.add(app)
      return false
    }
    const showing = this.known.filter((other) => other !== app && rootElement(other)?.isConnected)
    if (!element) {
      const successors = this.known.slice(this.known.indexOf(app) + 1)
      return !app.rootId() && app.name !== UNNAMED && successors.some(({ name }) => name === app.name)
    }
    if (container?.isConnected) return showing.some((other) => other.container() === container)
    return this.seenOnPage.has(app) || showing.length > 0
  }

  liveApps(): VioApp[] {
    const reachable = this.reachable()
    const live = this.known.filter((app) => {
      try {
        app.raw.getStore()
        return (
          Array.isArray(app.raw.getEventHistory()) &&
          !isIdle(app) &&
          !this.isReplaced(app) &&
          (reachable.has(app) || app.rootId())
        )
      } catch {
        return false // It has the methods of an app, but they do not work as Vio's do.
      }
    })
    this.known = this.known.filter((app) => reachable.has(app) || live.includes(app))
    return live.slice(0, LIMITS.appsPerDocument)
  }
}
