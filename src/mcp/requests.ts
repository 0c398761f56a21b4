/** The socket closed with a call under way, so nobody knows whether the call ran. */
export class Disconnected extends Error {}

interface Pending {
  resolve(result: unknown): void
  reject(error: Error): void
}

export interface Patience {
  signal: AbortSignal
  timeoutMs: number
  /** The message of the error when the time is up. */
  late: string
}

/** The requests on one socket that await their answers. */
export class Requests {
  private readonly pending = new Map<number, Pending>()
  private lastId = 0

  /** Undefined once the request is answered or given up. */
  awaited(id: number): Pending | undefined {
    return this.pending.get(id)
  }

  failAll(error: Error): void {
    for (const request of this.pending.values()) request.reject(error)
  }

  async ask(send: (id: number) => void, { signal, timeoutMs, late }: Patience): Promise<unknown> {
    signal.throwIfAborted()
    const id = ++this.lastId
    const fail = (message: string): void => this.pending.get(id)?.reject(new Error(message))
    const cancel = (): void => fail('Cancelled')
    const timer = setTimeout(fail, timeoutMs, late)
    signal.addEventListener('abort', cancel)
    try {
      return await new Promise((resolve, reject) => {
        this.pending.set(id, { resolve, reject })
        send(id)
      })
    } finally {
      clearTimeout(timer)
      signal.removeEventListener('abort', cancel)
      this.pending.delete(id)
    }
  }
}
