import { APP_COMMANDS, type AppCommand, DOCUMENT_COMMANDS, type DocumentCommand, hasResult } from '../protocol/commands'
import type { HookState } from '../protocol/hook'
import { Call, check, type PageMessage, readMessage, writeMessage } from '../protocol/messages'
import type { AppInfo } from '../protocol/shapes'
import { messageOf } from '../values/reading/kind'
import type { VioApp } from '../vio/app'
import { Discovery } from '../vio/discover'
import { writeJson } from '../write-json'
import { appHandlers, documentHandlers } from './commands/handlers'
import { ConsoleGlobals } from './page/console-globals'
import { Overlay } from './page/overlay'
import { Picker } from './page/picker'
import { Session, type SessionHost } from './session'

/** Assigning a global sends no event, so the only way to notice one is to look. */
const SCAN_MS = { searching: 200, found: 1_000 }

/** The inspector of one document: a session for each live app, and the commands that reach them. */
export class Inspector implements SessionHost {
  readonly overlay = new Overlay()
  readonly globals = new ConsoleGlobals()
  readonly picker = new Picker(() => this.sessions, this.overlay)
  readonly muted: WeakSet<object>
  /** Passed to and from DevTools, which can only reach the page through `eval`. */
  offered: unknown
  inspectedElement: unknown
  private readonly discovery: Discovery
  private readonly byApp = new Map<VioApp, Session>()
  private announced = '[]'
  private scanTimer?: ReturnType<typeof setTimeout>
  private disposed = false

  constructor(
    hook: HookState,
    private readonly post: (text: string) => void,
  ) {
    this.muted = hook.muted
    this.discovery = new Discovery(hook)
    this.scan()
  }

  get sessions(): Session[] {
    return [...this.byApp.values()]
  }

  get apps(): AppInfo[] {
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
      for (const session of this.byApp.values()) session.fault(error)
      this.scanTimer = setTimeout(() => this.scanUnasked(), SCAN_MS.found)
    }
  }

  scan(): void {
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
    if (writeJson(apps) !== this.announced) this.send({ apps })
    this.announced = writeJson(apps)
    this.scanTimer = setTimeout(() => this.scanUnasked(), live.length > 0 ? SCAN_MS.found : SCAN_MS.searching)
  }

  private send(message: PageMessage): void {
    if (!this.disposed) this.post(writeMessage(message))
  }

  private run({ command, app, params, origin }: Call): unknown {
    const checked = (schema: Parameters<typeof check>[0]): never =>
      check(schema, params, `Bad parameters for ${command}`) as never
    if (Object.hasOwn(DOCUMENT_COMMANDS, command)) {
      const name = command as DocumentCommand
      return documentHandlers[name](checked(DOCUMENT_COMMANDS[name].params), this)
    }
    if (!Object.hasOwn(APP_COMMANDS, command))
      throw new Error(`Unknown command: ${command}. Reload the page to update its inspector.`)
    const name = command as AppCommand
    const session = this.sessions.find(({ id }) => id === app)
    if (!session) throw new Error('The app is gone from the page')
    return session.onBehalfOf(origin, () =>
      appHandlers[name](checked(APP_COMMANDS[name].params), { session, inspector: this }),
    )
  }

  async receive(text: unknown): Promise<void> {
    const call = readMessage(Call, text)
    if (!call) return
    try {
      const result = await this.run(call)
      this.send({ id: call.id, result: hasResult(call.command as AppCommand) ? result : undefined })
    } catch (error) {
      this.send({ id: call.id, error: messageOf(error) })
    }
  }

  /** Takes away what only a panel uses. */
  panelLeft(): void {
    this.picker.cancel()
    this.overlay.dispose()
    this.globals.dispose()
    for (const session of this.sessions) session.panelLeft()
  }

  dispose(): void {
    this.disposed = true
    clearTimeout(this.scanTimer)
    this.panelLeft()
    for (const session of this.sessions.reverse()) session.dispose()
    this.byApp.clear()
  }
}
