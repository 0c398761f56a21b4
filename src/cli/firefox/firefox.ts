import { once } from 'node:events'
import { appendFileSync, rmSync } from 'node:fs'
import { readFile } from 'node:fs/promises'
import { connect, type Socket } from 'node:net'
import { join } from 'node:path'
import { setTimeout as delay } from 'node:timers/promises'
import { BrowserProcess } from '../browser-process'
import { Pending, type Reply } from '../pending'

const POLL_MS = 50
const START_MS = 60_000

type Prefs = Record<string, string | number | boolean>

const PREFS: Prefs = {
  'marionette.port': 0,
  // Marionette would otherwise change much that an app can notice, such as focus and the pop-up blocker.
  'remote.prefs.recommended': false,
  'browser.aboutwelcome.enabled': false,
  'browser.preonboarding.enabled': false,
  'browser.sessionstore.resume_from_crash': false,
  'browser.shell.checkDefaultBrowser': false,
  'browser.startup.homepage_override.mstone': 'ignore',
  'datareporting.policy.dataSubmissionEnabled': false,
  'toolkit.startup.max_resumed_crashes': -1,
}

/** Without these, the process that was started hands over to another, or its window opens behind the terminal. */
const SYSTEM_FLAGS: Partial<Record<NodeJS.Platform, string[]>> = {
  win32: ['--wait-for-browser'],
  darwin: ['--foreground'],
}

export interface FirefoxOptions {
  profile: string
  headless: boolean
  prefs?: Prefs
}

const portFileOf = (profile: string): string => join(profile, 'MarionetteActivePort')

function prepare({ profile, headless, prefs }: FirefoxOptions): string[] {
  const lines = Object.entries({ ...PREFS, ...prefs }).map(
    (pref) => `user_pref(${JSON.stringify(pref).slice(1, -1)});\n`,
  )
  // The last line for a name counts, and Firefox rewrites the file. A user.js may be the user's own.
  appendFileSync(join(profile, 'prefs.js'), `\n${lines.join('')}`)
  rmSync(portFileOf(profile), { force: true })
  const flags = ['--marionette', '--remote-allow-system-access', '--no-remote', '--profile', profile]
  return [...flags, ...(SYSTEM_FLAGS[process.platform] ?? []), ...(headless ? ['--headless'] : []), 'about:blank']
}

/** A Firefox process, spoken to in Marionette: the one protocol of its own that reaches the toolbox. */
export class Firefox extends BrowserProcess {
  private readonly pending = new Pending((summary) => this.failure(summary))
  private socket?: Socket
  private unread = Buffer.alloc(0)

  constructor(
    executable: string,
    private readonly options: FirefoxOptions,
  ) {
    super(executable, prepare(options))
    void this.ended.then(() => this.pending.close())
  }

  private async port(): Promise<number> {
    for (const end = Date.now() + START_MS; this.running && Date.now() < end; await delay(POLL_MS)) {
      const port = Number(await readFile(portFileOf(this.options.profile), 'utf8').catch(() => ''))
      if (port) return port
    }
    throw (!this.running && (await this.ended)) || this.failure('Firefox did not get ready.')
  }

  async connect(): Promise<void> {
    const socket = connect(await this.port(), '127.0.0.1').setNoDelay()
    this.socket = socket
    await once(socket, 'connect')
    // The connection breaks only as the process ends, and `ended` says why.
    socket.on('error', () => {}).on('data', (data) => this.receive(data))
    await this.send('WebDriver:NewSession', {
      pageLoadStrategy: 'eager',
      unhandledPromptBehavior: 'ignore',
      timeouts: { pageLoad: 30_000 },
    })
  }

  async disconnect(): Promise<void> {
    await this.send('WebDriver:DeleteSession')
    this.socket?.end()
  }

  /** Each message is JSON, after its length in bytes and a colon. */
  private receive(data: Buffer): void {
    this.unread = Buffer.concat([this.unread, data])
    for (let colon = this.unread.indexOf(':'); colon > 0; colon = this.unread.indexOf(':')) {
      const end = colon + 1 + Number(this.unread.toString('utf8', 0, colon))
      if (this.unread.length < end) return
      const message: [1, number, Reply['error'], unknown] | object = JSON.parse(
        this.unread.toString('utf8', colon + 1, end),
      )
      this.unread = this.unread.subarray(end)
      // The greeting is the one message that is no reply.
      if (Array.isArray(message)) this.pending.settle(message[1], { error: message[2], result: message[3] })
    }
  }

  send<Result>(method: string, params: object = {}): Promise<Result> {
    return this.pending.request(method, (id) => {
      const text = JSON.stringify([0, id, method, params])
      this.socket?.write(`${Buffer.byteLength(text)}:${text}`)
    })
  }

  /** Runs the body of an async function with the browser's own rights, in its window. It is given `args`. */
  async runInBrowser<Result>(body: string, ...args: unknown[]): Promise<Result> {
    await this.send('Marionette:SetContext', { value: 'chrome' })
    try {
      const script = `return (async (...args) => { ${body} })(...arguments)`
      return (await this.send<{ value: Result }>('WebDriver:ExecuteScript', { script, args })).value
    } finally {
      await this.send('Marionette:SetContext', { value: 'content' })
    }
  }
}
