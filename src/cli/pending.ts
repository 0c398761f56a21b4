const ANSWER_MS = 60_000

export interface Reply {
  result?: unknown
  error?: { message: string } | null
}

/** The requests that a browser has yet to answer. */
export class Pending {
  private readonly waiting = new Map<number, (reply: Reply) => void>()
  private lastId = 0
  private closed = false

  /** `explain` adds what the browser has logged to the message about a request that is never answered. */
  constructor(private readonly explain: (summary: string) => Error) {}

  request<Result>(method: string, write: (id: number) => void): Promise<Result> {
    if (this.closed) return Promise.reject(new Error('The browser has closed.'))
    const id = ++this.lastId
    return new Promise((resolve, reject) => {
      const giveUp = (): void => this.settle(id, { error: this.explain(`The browser did not answer ${method}.`) })
      const timer = setTimeout(giveUp, ANSWER_MS)
      this.waiting.set(id, ({ result, error }) => {
        clearTimeout(timer)
        if (error) reject(new Error(error.message))
        else resolve(result as Result)
      })
      write(id)
    })
  }

  settle(id: number, reply: Reply): void {
    this.waiting.get(id)?.(reply)
    this.waiting.delete(id)
  }

  close(): void {
    this.closed = true
    for (const id of this.waiting.keys()) this.settle(id, { error: { message: 'The browser has closed.' } })
  }
}
