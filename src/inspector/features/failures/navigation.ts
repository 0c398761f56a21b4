import type { Entry } from '../../../history/entry'
import { describeUncaught, describeVioError, readThrown, withCallers } from '../../../problems/thrown'
import * as wording from '../../../problems/wording/routes'
import type { Finding } from '../../../protocol/problems'
import { ownValue } from '../../../values/reading/kind'
import { brief } from '../../../values/reading/preview'
import { addressOf, hashPath, isAt } from '../../../vio/app'
import type { RouteTable } from '../../../vio/route-table'
import { pathnameOf } from '../../../vio/routes'
import type { Route, VioEvent } from '../../../vio/types'
import { type Undo, undoAll, wrapMethod } from '../../../wrap'
import type { Core } from '../../core/core'
import type { ComponentFailures } from './components'
import type { Ledger, Report } from './ledger'

export type NavigationNeeds = Pick<Core, 'app' | 'tree' | 'recorder' | 'silence' | 'guarded'>

/** Navigations that no route takes, and guards that refuse or throw. */
export class NavigationFailures {
  private readonly undos: (Undo | undefined)[] = []
  private readonly covered = new WeakSet<Route>()
  private coveredTable?: Route[]
  /** The guards that said no since the last navigation ended, with any answer that is not plainly that. */
  private readonly refusals = new Map<Route, string | undefined>()
  private redirect?: string
  /** How many navigations a route has taken. */
  private taken = 0
  /** A route has taken the path, and its component is still to be mounted. */
  private entering = false
  /** An address that needs no more explaining: its failure has a row, or a batch has routed away from it. */
  private explained?: string
  /** The address of the last `hashchange`. The address bar can be ahead of it. */
  private announced?: string
  private timer?: ReturnType<typeof setTimeout>

  constructor(
    private readonly core: NavigationNeeds,
    private readonly ledger: Ledger,
    private readonly table: RouteTable,
    private readonly components: ComponentFailures,
  ) {
    const { raw, generation } = core.app
    const watch = (method: string, pathOf: (first: unknown) => string | undefined): Undo | undefined =>
      wrapMethod(raw, method, (original, self, args) =>
        this.navigating(pathOf(args[0]), () => Reflect.apply(original, self, args)),
      )
    this.undos.push(
      watch('mount', () => (this.explained === location.href ? undefined : hashPath())),
      watch('batch', lastNavigation),
      watch('navigate', (path) => (typeof path === 'string' ? path : undefined)),
    )
    this.sync()
    if (generation !== 'flat') return
    addEventListener('hashchange', this.onHashChange)
    this.undos.push(() => removeEventListener('hashchange', this.onHashChange))
  }

  /** Covers the table, which the debugger can also bring later. */
  sync(): void {
    const { routes } = this.table
    if (routes === this.coveredTable) return
    this.coveredTable = routes
    for (const route of routes ?? []) {
      if (this.covered.has(route)) continue
      this.covered.add(route)
      if (route.component) this.core.tree.model.coverRoute?.(route.component)
      this.undos.push(
        wrapMethod(route, 'guard', (original, self, args) =>
          this.asking(route, () => Reflect.apply(original, self, args)),
        ),
      )
    }
  }

  private asking(route: Route, guard: () => unknown): unknown {
    const answer = this.ledger.attempt(guard, (error) => this.guardThrew(route, error))
    if (typeof answer === 'string' && this.core.app.generation === 'nested') this.redirect = answer
    else if (answer && this.core.app.generation === 'flat') this.core.guarded(() => this.checkYes(route, answer))
    const allows = this.core.app.generation === 'flat' ? answer : answer === true || typeof answer === 'string'
    if (allows || this.core.silence.active) this.refusals.delete(route)
    else this.refusals.set(route, answer ? brief(answer) : undefined)
    return answer
  }

  private checkYes({ path }: Route, answer: unknown): void {
    const what = answer instanceof Promise ? 'promise' : typeof answer === 'string' && answer.startsWith('/') && 'path'
    if (what)
      this.ledger.record({ type: 'route:error', finding: wording.guardAllowsAll(path, what), payload: { path } })
  }

  private guardThrew(route: Route, error: unknown): Report {
    this.explained = location.href
    const finding = { ...wording.guardThrew(route.path), ...readThrown(error) }
    return { type: 'route:error', finding, payload: { route: route.path, store: this.core.app.raw.getStore() } }
  }

  /** For an error that no watched code threw: the part of a navigation to `path` that it must have come from. */
  blame(error: unknown, path = hashPath()): Report | undefined {
    if (this.core.app.generation !== 'flat') return undefined
    if (this.entering) {
      this.entering = false
      return this.components.drawing(error, undefined)
    }
    const [first] = this.table.matching(path)
    const inGuard = readThrown(error).frames?.some(({ name }) => /\bguard\b/.test(name))
    return inGuard && this.table.isVeiled(first) && !this.isShown(path) ? this.guardThrew(first, error) : undefined
  }

  private isShown(path: string): boolean {
    const shown = ownValue(this.core.app.lastRouteChange, 'to') ?? this.core.recorder.world.route
    return typeof shown === 'string' && addressOf(shown) === addressOf(path)
  }

  private navigating(path: string | undefined, navigate: () => unknown): unknown {
    const { app, silence, guarded } = this.core
    if (path === undefined || silence.active) return navigate()
    const { taken } = this
    this.explained = undefined
    const result = this.ledger.attempt(navigate, (error) => {
      const finding = describeVioError(error) ?? { ...describeUncaught(error, false), title: 'A navigation threw' }
      return this.blame(error, path) ?? { type: 'route:error', finding, payload: { path } }
    })
    if (app.generation === 'flat' && this.taken === taken)
      guarded(() => this.fail(path, { ...this.whyNot(path), frames: withCallers() }))
    return result
  }

  private refusal(path: string, caughtAll: boolean): Finding | undefined {
    const route = this.table.matching(path).find((each) => this.refusals.has(each) || this.table.isVeiled(each))
    return route && wording.guardRefused(route.path, caughtAll, this.refusals.get(route))
  }

  private whyNot(path: string): Finding {
    // A guard that ran unwatched is the only thing that can have turned a matching path away.
    const guarded = this.table.matching(path).find(({ guard }) => guard)
    const patterns = this.table.routes?.map((route) => route.path)
    return (
      this.refusal(path, false) ??
      (guarded ? wording.guardRefused(guarded.path, false) : wording.noRoute(pathnameOf(path), patterns))
    )
  }

  private fail(path: string, finding: Finding): void {
    this.explained = addressOf(path)
    this.refusals.clear()
    const type = finding.kind === 'no-route' ? 'route:notfound' : 'route:blocked'
    this.ledger.record({ type, finding, payload: { path } })
  }

  /** Vio's own listener may come after this one. */
  private readonly onHashChange = ({ newURL }: HashChangeEvent): void => {
    this.announced = newURL
    this.timer ??= setTimeout(() => this.core.guarded(() => this.settle()))
  }

  /** Flat Vio says nothing of an address that it does not follow. */
  settle(): void {
    if (this.timer === undefined) return
    clearTimeout(this.timer)
    this.timer = undefined
    if (this.announced === location.href && this.core.app.rootId()) this.checkAddress()
  }

  private checkAddress(): void {
    const path = hashPath()
    // A link to a place in the page works as it should, as flat Vio leaves the view alone.
    if (this.isShown(path) || this.explained === location.href || document.getElementById(path)) return
    const { table } = this
    const open = table
      .matching(path)
      .some(
        (route) =>
          !table.runsGuards || !(this.refusals.has(route) || (table.isVeiled(route) && table.isGuarded(route))),
      )
    this.fail(path, open ? wording.navigationLost(path) : this.whyNot(path))
  }

  /** The page may have been opened at an address that no route takes. */
  start(): void {
    const { app } = this.core
    if (app.generation !== 'flat' || !this.table.routes) return
    const [first, second] = this.table.matching(hashPath())
    if (!first) this.checkAddress()
    const shown = app.root()?.def
    if (this.table.isVeiled(first) && !second && shown && isAt(this.core.recorder.world.route ?? ''))
      first.component = shown
  }

  onEntry(entry: Entry, { type, payload }: VioEvent, timely: boolean): void {
    if (type === 'component:mount') this.entering = false
    else if (type === 'route:notfound') this.notFound(entry, String(ownValue(payload, 'path')), timely)
    else if (type === 'route:change' && timely) this.arrive(entry, String(ownValue(payload, 'to')))
  }

  private notFound(entry: Entry, path: string, timely: boolean): void {
    const frames = timely ? withCallers() : undefined
    this.ledger.mark(entry, { ...this.whyNot(this.redirect ?? path), frames })
    this.redirect = undefined
    this.refusals.clear()
  }

  private arrive(entry: Entry, path: string): void {
    this.taken++
    this.redirect = undefined
    this.explained = isAt(path) ? undefined : location.href
    this.entering = true
    queueMicrotask(() => {
      this.entering = false
    })
    const open = this.table.matching(path).filter((route) => !this.refusals.has(route))
    const [first] = open
    // Its guard, if it has one, has just allowed this very navigation, so asking it again does no harm.
    const unseen = this.table.isVeiled(first) && !first.component && open.every((r) => r === first || r.path === '*')
    if (unseen && !this.table.isGuarded(first) && first.component) this.core.tree.model.coverRoute?.(first.component)
    const refusal = first?.path === '*' && this.refusal(path, true)
    if (refusal) this.ledger.mark(entry, refusal)
    this.refusals.clear()
  }

  dispose(): void {
    clearTimeout(this.timer)
    undoAll(this.undos)()
  }
}

function lastNavigation(operations: unknown): string | undefined {
  const last = Array.isArray(operations) && operations.findLast((each) => ownValue(each, 'action') === 'navigate')
  const path = ownValue(last, 'target')
  return typeof path === 'string' && path !== '' ? path : undefined
}
