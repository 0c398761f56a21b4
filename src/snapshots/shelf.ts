import * as v from 'valibot'
import { count, LIMITS } from '../limits'
import type { Stored } from '../platform/storage'
import { messageOf, ownValue } from '../values/reading/kind'

const VERSION = 1
const LONGEST_NAME = 80

const Snapshot = v.looseObject({ name: v.string(), savedAt: v.number(), state: v.string() })
export type Snapshot = v.InferOutput<typeof Snapshot>
const Contents = v.object({ version: v.literal(VERSION), snapshots: v.array(Snapshot) })

/** What cannot be read is an error, not an empty list, so that nothing is ever written over it. */
export function readSnapshots(value: unknown): Snapshot[] {
  if (value === undefined) return []
  const parsed = v.safeParse(Contents, value)
  if (parsed.success) return parsed.output.snapshots
  throw new Error(
    Number(ownValue(value, 'version')) > VERSION
      ? 'The snapshots of this origin were saved by a newer Vio Panel. Update it to use them.'
      : 'The stored snapshots of this origin are damaged, and were left as they are.',
  )
}

let queue: Promise<unknown> = Promise.resolve()

/** The named snapshots of one origin. */
export class Shelf {
  constructor(private readonly stored: Pick<Stored, 'read' | 'write'>) {}

  async list(): Promise<Snapshot[]> {
    return readSnapshots(await this.stored.read())
  }

  async get(name: string): Promise<Snapshot> {
    return named(await this.list(), name)
  }

  async save(typed: string, state: string, replace: boolean): Promise<void> {
    const name = typed.trim()
    if (name === '') throw new Error('The snapshot needs a name')
    if (name.length > LONGEST_NAME) throw new Error(`A snapshot's name can have ${LONGEST_NAME} characters at most`)
    await this.change((snapshots) => {
      const others = snapshots.filter((each) => each.name !== name)
      if (others.length < snapshots.length && !replace)
        throw new Error(`A snapshot named "${name}" exists. Choose another name, or ask to replace it.`)
      if (others.length >= LIMITS.snapshots)
        throw new Error(`This origin has ${LIMITS.snapshots} snapshots, which is the limit. Delete one first.`)
      const size = others.reduce((sum, each) => sum + each.state.length, state.length)
      if (size > LIMITS.snapshotChars) {
        throw new Error(
          `The snapshots of this origin would take ${count(size)} characters, and the limit is ${count(LIMITS.snapshotChars)}. Delete one first.`,
        )
      }
      return [...others, { name, savedAt: Date.now(), state }].sort((a, b) => a.name.localeCompare(b.name))
    })
  }

  delete(name: string): Promise<void> {
    return this.change((snapshots) => snapshots.toSpliced(snapshots.indexOf(named(snapshots, name)), 1))
  }

  /** Changes run one after another, as each reads what the last one stored. */
  private change(next: (snapshots: Snapshot[]) => Snapshot[]): Promise<void> {
    const run = queue.then(async () => {
      const snapshots = next(await this.list())
      await this.stored.write({ version: VERSION, snapshots }).catch((error) => {
        throw new Error(
          `The browser refused to store it: ${messageOf(error)}. Deleting snapshots, of any origin, makes room.`,
        )
      })
    })
    queue = Promise.allSettled([run])
    return run
  }
}

function named(snapshots: Snapshot[], name: string): Snapshot {
  const found = snapshots.find((each) => each.name === name.trim())
  if (found) return found
  const names = snapshots.map((each) => `"${each.name}"`).join(', ')
  throw new Error(`No snapshot is named "${name.slice(0, LONGEST_NAME)}". This origin has ${names || 'none'}.`)
}
