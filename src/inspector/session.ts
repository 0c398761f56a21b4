import { APP_COMMANDS, type AppCommand, type CommandsOf, type Handlers } from '../protocol/commands'
import { check } from '../protocol/messages'
import type { AppInfo, Origin } from '../protocol/shapes'
import { isAgentMethod, isSnapshotMethod, isWrite, TOOLS } from '../protocol/tools'
import type { VioApp } from '../vio/app'
import { Core } from './core/core'
import type { AnyFeature, FeatureTool, ToolHandlers } from './feature'
import { featuresOf } from './features/index'
import type { Page } from './page/page'

/** A page may seed `Math.random`, and its app would then pass for the same one after a reload. */
const randomId = (): string => (crypto.getRandomValues(new Uint32Array(1))[0] as number).toString(36)

/** One app under inspection: the core, its features, and the way from a command to its handler. */
export class Session {
  readonly id = randomId()
  readonly core: Core
  private readonly features: AnyFeature[]
  private readonly commands: Handlers<AppCommand>
  private readonly tools: ToolHandlers<FeatureTool>

  constructor(
    app: VioApp,
    private readonly page: Page,
  ) {
    this.core = new Core(app, page.muted)
    const beforeClear = (): void => {
      for (const feature of this.features) feature.beforeClear?.()
    }
    this.features = featuresOf(this.core, page, beforeClear, this.handle)
    this.commands = Object.assign(this.ownCommands(), ...this.features.map(({ commands }) => commands))
    this.tools = Object.assign({}, ...this.features.map(({ tools }) => tools))
    this.core.start(this.features)
    const { options } = page.received
    if (options) this.core.guarded(() => this.commands['app.configure'](options))
  }

  get info(): AppInfo {
    const { app } = this.core
    const { name, generation, hasStore, foundByLookup } = app
    return { id: this.id, name, generation, hasStore, foundByLookup, lacks: app.lacks() }
  }

  private ownCommands(): Handlers<'app.status' | 'app.configure' | CommandsOf<'agent'>> {
    return {
      'app.status': () =>
        Object.assign({ faults: this.core.faults.splice(0) }, ...this.features.map((feature) => feature.status?.())),
      'app.configure': (options) => {
        this.page.handover.update({ options })
        for (const feature of this.features) feature.configure?.(options)
      },
      'agent.write': ({ command, params }) => this.write(() => this.handle(command, params)) as Record<string, unknown>,
      'agent.call': ({ method, params }) => {
        if (!isAgentMethod(method) || method === 'listApps' || isSnapshotMethod(method))
          throw new Error(`Unknown method: ${method}`)
        const checked = check(TOOLS[method].params, params, `Bad parameters for ${method}`)
        const run = (): unknown => this.tools[method](checked as never)
        return isWrite(method, checked) ? this.write(run) : run()
      },
    }
  }

  private write(run: () => unknown): unknown {
    return this.features.reduce((write, { aroundWrite }) => (aroundWrite ? () => aroundWrite(write) : write), run)()
  }

  private readonly handle = (name: string, params: unknown): unknown => {
    if (!Object.hasOwn(APP_COMMANDS, name))
      throw new Error(`Unknown command: ${name}. Reload the page to update its inspector.`)
    const command = name as AppCommand
    return this.commands[command](check(APP_COMMANDS[command].params, params, `Bad parameters for ${command}`) as never)
  }

  run(command: string, params: unknown, origin: Origin): unknown {
    return this.core.onBehalfOf(origin, () => this.handle(command, params))
  }

  panelLeft(): void {
    for (const feature of this.features.toReversed()) this.core.guarded(() => feature.panelLeft?.())
  }

  dispose(): void {
    this.panelLeft()
    for (const feature of this.features.toReversed()) feature.dispose?.()
    this.core.dispose()
  }
}
