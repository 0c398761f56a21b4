import { setTimeout as sleep } from 'node:timers/promises'
import { messageOf } from '../../values/reading/kind'
import { type Call, type Caller, callerOf, type Outcome, requireRepeatable } from '../calls'
import { type Config, LINK_ORIGIN } from '../config'
import { listen } from '../listen'
import { Peers } from '../peers'
import { Disconnected } from '../requests'
import { holderOf } from './holder'
import { Link, serveLink } from './link'

/** A holder can end between the failed listen and the link to it. The port is then free, or another has won it. */
const ATTEMPTS = 5
const PAUSE_MS = 50

const MOVE = "set VIO_DEVTOOLS_PORT to a free port and give the panel's Settings the same one."

interface Route {
  call: Caller
  close(): void
}

/**
 * This process's way to the apps. The first process to listen on the port holds it, and the others link to that one.
 * When it ends they all try to listen, and the operating system lets one of them.
 */
export class SharedPort {
  private route?: Promise<Route>
  private closed = false

  constructor(
    private readonly config: Config,
    private readonly report: (line: string) => void,
  ) {}

  /** Never fails: what went wrong is reported, and the next call tries again. */
  async join(): Promise<void> {
    await this.currentRoute().catch(() => {})
  }

  readonly call: Caller = async (call: Call): Promise<Outcome> => {
    const route = await this.currentRoute()
    try {
      return await route.call(call)
    } catch (error) {
      if (!(route instanceof Link && error instanceof Disconnected)) throw error
      requireRepeatable(call, error)
      return this.call(call)
    }
  }

  async close(): Promise<void> {
    this.closed = true
    const route = await this.route?.catch(() => undefined)
    route?.close()
  }

  private currentRoute(): Promise<Route> {
    if (this.closed) return Promise.reject(new Error('The server is closing.'))
    this.route ??= this.findRoute().catch((error: unknown) => {
      this.route = undefined
      this.report(messageOf(error))
      throw error
    })
    return this.route
  }

  private async findRoute(): Promise<Route> {
    const { port } = this.config
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      const held = await this.hold()
      if (held) return held
      const holder = await holderOf(port)
      if (holder === 'stranger') break
      if (holder === 'silent')
        throw new Error(
          `Port ${port} is held by a program that does not answer, and may be suspended. Resume or stop it, or ${MOVE}`,
        )
      const link = holder === 'vio-panel' && (await this.link())
      if (link) return link
      await sleep(PAUSE_MS)
    }
    throw new Error(
      `Port ${port} is already in use by another program, perhaps Vio's own MCP server or an older vio-panel. Stop that program, or ${MOVE}`,
    )
  }

  private async hold(): Promise<Route | undefined> {
    const { port } = this.config
    const peers = new Peers()
    const call = callerOf(peers)
    try {
      const close = await listen(this.config, {
        accept: (socket, origin) => (origin === LINK_ORIGIN ? serveLink(socket, call) : peers.add(socket, origin)),
        refuse: (origin, reason) => peers.noteRefusal(origin, reason),
      })
      this.report(`Apps connect to ws://127.0.0.1:${port}.`)
      return { call, close }
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'EADDRINUSE') return undefined
      throw new Error(`Cannot listen on port ${port} (${messageOf(error)}). To go on, ${MOVE}`)
    }
  }

  private async link(): Promise<Link | undefined> {
    const link = await Link.open(this.config, () => {
      this.route = undefined
      void this.join()
    })
    if (link) this.report(`Sharing port ${this.config.port} with another vio-panel process.`)
    return link
  }
}
