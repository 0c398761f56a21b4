import { type ChildProcess, spawn } from 'node:child_process'
import type { Readable, Writable } from 'node:stream'

const ANSWER_MS = 60_000
const CLOSE_MS = 5_000
const LOG_CHARS = 1_500

interface Reply {
  id?: number
  result?: unknown
  error?: { message: string }
}

/** A browser process, spoken to in the DevTools protocol over a pipe: the only way branded Chrome loads an extension. */
export class Chrome {
  /** Settles when the process has ended: with the reason, if it failed. */
  readonly ended: Promise<Error | undefined>
  running = true
  private readonly child: ChildProcess
  private readonly pending = new Map<number, (reply: Reply) => void>()
  private lastId = 0
  private unread = ''
  private log = ''

  constructor(executable: string, flags: string[]) {
    this.child = spawn(executable, ['--remote-debugging-pipe', ...flags], {
      stdio: ['ignore', 'ignore', 'pipe', 'pipe', 'pipe'],
    })
    const [, , stderr, , output] = this.child.stdio as Readable[]
    stderr?.setEncoding('utf8').on('data', (text: string) => {
      this.log = (this.log + text).slice(-LOG_CHARS)
    })
    output?.setEncoding('utf8').on('data', (text: string) => this.receive(text))
    // A broken pipe means that the process has ended, and `ended` says why.
    for (const pipe of this.child.stdio) pipe?.on('error', () => {})
    this.ended = new Promise<Error | undefined>((resolve) => {
      this.child.on('error', (error) => resolve(new Error(`Cannot start ${executable}: ${error.message}`)))
      this.child.on('exit', (code, signal) => {
        const failure = `The browser ended with ${signal ?? `status ${code}`}.\n${this.log}`.trim()
        resolve(code === 0 ? undefined : new Error(failure))
      })
    }).then((failure) => {
      this.running = false
      // The browser's helper processes can outlive it, and would hold the pipes open.
      for (const pipe of this.child.stdio) pipe?.destroy()
      for (const settle of this.pending.values()) settle({ error: { message: 'The browser has closed.' } })
      return failure
    })
  }

  private receive(text: string): void {
    const messages = (this.unread + text).split('\0')
    this.unread = messages.pop() as string
    for (const message of messages) {
      const reply = JSON.parse(message) as Reply
      this.pending.get(reply.id ?? 0)?.(reply)
    }
  }

  send<Result>(method: string, params: object = {}, sessionId?: string): Promise<Result> {
    if (!this.running) return Promise.reject(new Error('The browser has closed.'))
    const id = ++this.lastId
    return new Promise((resolve, reject) => {
      const settle = ({ result, error }: Reply): void => {
        clearTimeout(timer)
        this.pending.delete(id)
        if (error) reject(new Error(error.message))
        else resolve(result as Result)
      }
      const timer = setTimeout(settle, ANSWER_MS, { error: { message: `The browser did not answer ${method}.` } })
      this.pending.set(id, settle)
      const input = this.child.stdio[3] as Writable
      input.write(`${JSON.stringify({ id, method, params, sessionId })}\0`)
    })
  }

  /** Runs `work` in a session with one target. */
  async attached<T>(targetId: string, work: (sessionId: string) => Promise<T>): Promise<T> {
    const { sessionId } = await this.send<{ sessionId: string }>('Target.attachToTarget', { targetId, flatten: true })
    try {
      return await work(sessionId)
    } finally {
      // The target may be gone already.
      await Promise.allSettled([this.send('Target.detachFromTarget', { sessionId })])
    }
  }

  /** Asks first, so that the profile is saved and the next start offers no crash recovery. */
  async close(): Promise<void> {
    const timer = setTimeout(() => this.child.kill('SIGKILL'), CLOSE_MS)
    await Promise.allSettled([this.send('Browser.close'), this.ended])
    clearTimeout(timer)
  }
}
