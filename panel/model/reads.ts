import type { Answer, Read } from '../../src/protocol/areas/view'
import { type AppCommand, COMMANDS, type Params, type Result } from '../../src/protocol/commands'
import { check } from '../../src/protocol/messages'

const MOST_KEPT = 200

interface Asked {
  command: AppCommand
  params: unknown
  key: string
}

/** A read as it was sent, with the answer that its tag stands for. */
interface Sent extends Asked {
  tag?: number
  result?: unknown
}

interface Waiting extends Asked {
  resolve(result: unknown): void
  reject(error: unknown): void
}

export interface Ride {
  reads: Read[]
  /**
   * Runs `refresh`, whose reads are then answered from these answers with no further call. It can be given one set of
   * answers after another. Returns whether the views still read just what the ride takes along.
   */
  arrive(answers: Answer[], refresh: () => void): boolean
}

/** Gathers what the views read of one app into one call, or into the poll for events. */
export class Reads {
  private readonly known = new Map<string, Pick<Sent, 'tag' | 'result'>>()
  private waiting: Waiting[] = []
  /** What the views on show read when they were last refreshed. */
  private onShow = new Map<string, Asked>()
  private arrived?: Map<string, () => unknown>

  constructor(private readonly send: (reads: Read[]) => Promise<Answer[]>) {}

  read<C extends AppCommand>(command: C, params: Params<C>): Promise<Result<C>> {
    const asked = { command, params, key: JSON.stringify([command, params]) }
    const arrived = this.arrived?.get(asked.key)
    if (this.onShow.size < MOST_KEPT) this.onShow.set(asked.key, asked)
    return new Promise<unknown>((resolve, reject) => {
      if (arrived) resolve(arrived())
      else if (this.waiting.push({ ...asked, resolve, reject }) === 1) queueMicrotask(() => this.flush())
    }) as Promise<Result<C>>
  }

  /** Every view on show is about to read again. */
  beforeRefresh(): void {
    this.onShow = new Map()
  }

  private prepare<T extends Asked>(asked: T[]): [sent: (T & Sent)[], reads: Read[]] {
    const sent = asked.map((each): T & Sent => ({ ...each, ...this.known.get(each.key) }))
    return [sent, sent.map(({ command, params, tag }) => ({ command, params, tag }))]
  }

  private open({ command, key, result: before }: Sent, answer: Answer | undefined): unknown {
    if (answer === 0 && before !== undefined) return before
    if (!answer || 'error' in answer) throw new Error(answer ? answer.error : `The page sent no answer to ${command}`)
    const result = check(COMMANDS[command].result, answer.result, `The page sent a malformed answer to ${command}`)
    if (this.known.size >= MOST_KEPT) this.known.clear()
    this.known.set(key, { tag: answer.tag, result })
    return result
  }

  private flush(): void {
    const [sent, reads] = this.prepare(this.waiting.splice(0))
    const answers = this.send(reads)
    for (const [at, each] of sent.entries())
      answers.then((all) => this.open(each, all[at])).then(each.resolve, each.reject)
  }

  private outcomeOf(read: Sent, answer: Answer | undefined): () => unknown {
    try {
      const result = this.open(read, answer)
      read.result = result
      return () => result
    } catch (error) {
      read.result = undefined
      return () => Promise.reject(error)
    }
  }

  /** The reads for a poll to take along. */
  ride(): Ride {
    const [sent, reads] = this.prepare([...this.onShow.values()])
    return {
      reads,
      arrive: (answers, refresh) => {
        // Each is opened even if no view asks, because the next answer may only say that it is the same again.
        this.arrived = new Map(sent.map((each, at) => [each.key, this.outcomeOf(each, answers[at])]))
        try {
          refresh()
        } finally {
          this.arrived = undefined
        }
        return this.onShow.size === sent.length && sent.every(({ key }) => this.onShow.has(key))
      },
    }
  }
}
