import type { Readable, Writable } from 'node:stream'
import { BrowserProcess } from './browser-process'
import { Pending, type Reply } from './pending'

/** A browser process, spoken to in the DevTools protocol over a pipe: the only way branded Chrome loads an extension. */
export class Chrome extends BrowserProcess {
  private readonly pending = new Pending((summary) => this.failure(summary))
  private unread = ''

  constructor(executable: string, flags: string[]) {
    super(executable, ['--remote-debugging-pipe', ...flags], 2)
    const output = this.child.stdio[4] as Readable | undefined
    output?.setEncoding('utf8').on('data', (text: string) => this.receive(text))
    void this.ended.then(() => this.pending.close())
  }

  private receive(text: string): void {
    const messages = (this.unread + text).split('\0')
    this.unread = messages.pop() as string
    for (const message of messages) {
      const reply = JSON.parse(message) as Reply & { id?: number }
      this.pending.settle(reply.id ?? 0, reply)
    }
  }

  send<Result>(method: string, params: object = {}, sessionId?: string): Promise<Result> {
    const input = this.child.stdio[3] as Writable
    return this.pending.request(method, (id) => input.write(`${JSON.stringify({ id, method, params, sessionId })}\0`))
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

  protected override askToClose(): Promise<unknown> {
    return this.send('Browser.close')
  }
}
