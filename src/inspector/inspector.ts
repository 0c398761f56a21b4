import { LIMITS } from '../limits'
import { describePageError, isPageError } from '../problems/page-errors'
import {
  type AppCommand,
  DOCUMENT_COMMANDS,
  type DocumentCommand,
  type Handlers,
  hasResult,
  type Result,
} from '../protocol/commands'
import type { HookState } from '../protocol/hook'
import { Call, check, type PageMessage, readMessage, writeMessage } from '../protocol/messages'
import { Series } from '../protocol/series'
import type { AppInfo } from '../protocol/shapes'
import { isObject, messageOf } from '../values/reading/kind'
import type { VioApp } from '../vio/app'
import { awaitGlobals } from '../vio/await-globals'
import { Discovery } from '../vio/discover'
import type { Undo } from '../wrap'
import { writeJson } from '../write-json'
import { ConsoleGlobals } from './page/console-globals'
import { type Handover, HandoverNote, readHandover } from './page/handover'
import { Overlay } from './page/overlay'
import type { Page } from './page/page'
import { componentOf, type Hit, Picker } from './page/picker'
import { Session } from './session'

/** Assigning a global sends no event, so the only way to notice one is to look. */
const SCAN_MS = { searching: 200, found: 1_000 }

const USUAL_GLOBAL = 'vio'

const picked = (hit: Hit | undefined): Result<'pick.start'> => (hit ? { app: hit.session.id, id: hit.node.id } : null)

/** The inspector of one document: a session for each live app, and the commands that reach them. */
export class Inspector implements Page {
  readonly overlay = new Overlay()
  readonly globals = new ConsoleGlobals()
  private readonly picker = new Picker(() => this.sessions, this.overlay)
  readonly muted: WeakSet<object>
  /** Passed to and from DevTools, which can only reach the page through `eval`. */
  offered: unknown
  inspectedElement: unknown
  readonly received: Handover
  readonly handover = new HandoverNote()
  readonly errors: readonly Event[]
  private readonly stopAwaiting?: Undo
  private readonly discovery: Discovery
  private readonly byApp = new Map<VioApp, Session>()
  private announced = '[]'
  private scanTimer?: ReturnType<typeof setTimeout>
  private disposed = false

  constructor(
    hook: HookState,
    /** No script of the page's has run yet. */
    early: boolean,
    private readonly post: (text: string) => void,
  ) {
    this.muted = hook.muted
    this.discovery = new Discovery(hook)
    this.errors = hook.errors ?? []
    this.received = readHandover(early ? hook.handover : undefined)
    this.scan()
    if (early) this.stopAwaiting = awaitGlobals(this.appGlobals(), (app) => this.welcome(app))
  }

  private appGlobals(): string[] {
    const found = [...this.byApp.keys()].flatMap(({ global }) => global ?? [])
    return [...new Set([USUAL_GLOBAL, ...found, ...this.received.globals])].slice(0, LIMITS.appsPerDocument)
  }

  /** The app's next statement may mount it, so this cannot wait. */
  welcome(app: unknown): void {
    try {
      this.discovery.welcome(app)
    } catch {
      // It only looks like an app, and the scan will leave it out.
    }
    this.scanUnasked()
  }

  private get sessions(): Session[] {
    return [...this.byApp.values()]
  }

  private get apps(): AppInfo[] {
    return this.sessions.map(({ info }) => info)
  }

  appChanged(): void {
    queueMicrotask(() => this.scanUnasked())
  }

  /** With no caller to throw to, an error would reach the page. */
  private scanUnasked(): void {
    try {
      this.scan()
    } catch (error) {
      for (const session of this.byApp.values()) session.core.fault(error)
      this.scanTimer = setTimeout(() => this.scanUnasked(), SCAN_MS.found)
    }
  }

  private scan(): void {
    if (this.disposed) return
    clearTimeout(this.scanTimer)
    const live = this.discovery.liveApps()
    for (const [app, session] of this.byApp) {
      if (live.includes(app)) continue
      this.byApp.delete(app)
      session.dispose()
    }
    for (const app of live) if (!this.byApp.has(app)) this.byApp.set(app, new Session(app, this))
    const { apps } = this
    const written = writeJson(apps)
    if (written !== this.announced) this.send({ apps })
    this.announced = written
    this.handover.update({ globals: this.appGlobals() })
    this.scanTimer = setTimeout(() => this.scanUnasked(), live.length > 0 ? SCAN_MS.found : SCAN_MS.searching)
  }

  private send(message: PageMessage): void {
    if (!this.disposed) this.post(writeMessage(message))
  }

  private readonly commands: Handlers<DocumentCommand> = {
    'apps.list': () => {
      this.scan()
      return this.apps
    },
    'page.errors': () => this.errors.filter(isPageError).map((event) => describePageError(event)),
    'pick.start': async () => picked(await this.picker.pick()),
    'pick.cancel': () => this.picker.cancel(),
    'pick.fromElements': () => {
      // An element that the panel revealed may be a child's too, and the selection must not move there.
      const element = this.inspectedElement === this.offered ? undefined : this.inspectedElement
      this.inspectedElement = this.offered = undefined
      return picked(element instanceof Node ? componentOf(this.sessions, element) : undefined)
    },
  }

  private run({ command, app, params, origin }: Call): unknown {
    if (Object.hasOwn(DOCUMENT_COMMANDS, command)) {
      const name = command as DocumentCommand
      return this.commands[name](check(DOCUMENT_COMMANDS[name].params, params, `Bad parameters for ${name}`))
    }
    const session = this.sessions.find(({ id }) => id === app)
    if (!session) throw new Error('The app is gone from the page')
    return session.run(command, params, origin)
  }

  /** It awaits nothing that is ready: with DevTools open, the page records a stack for each `await`. */
  receive(text: unknown): void {
    const call = readMessage(Call, text)
    if (!call) return
    const { id, command } = call
    const fail = (error: unknown): void => this.send({ id, error: messageOf(error) })
    const reply = (result: unknown): void =>
      this.send({ id, result: hasResult(command as AppCommand) ? result : undefined })
    try {
      const result = this.run(call)
      let parts = 0
      if (result instanceof Series)
        result.start({
          send: (each, more) => this.send({ id, result: each, part: parts++, more: more || undefined }),
          fail,
        })
      else if (isObject(result) && 'then' in result) Promise.resolve(result).then(reply).catch(fail)
      else reply(result)
    } catch (error) {
      fail(error)
    }
  }

  /** Takes away what only a panel uses. */
  panelLeft(): void {
    this.received.options = undefined
    this.handover.update({ options: undefined })
    this.picker.cancel()
    this.overlay.dispose()
    this.globals.dispose()
    for (const session of this.sessions) session.panelLeft()
  }

  dispose(): void {
    this.disposed = true
    this.stopAwaiting?.()
    clearTimeout(this.scanTimer)
    this.panelLeft()
    this.handover.dispose()
    for (const session of this.sessions.reverse()) session.dispose()
    this.byApp.clear()
  }
}
