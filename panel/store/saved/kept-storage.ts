import * as v from 'valibot'
import { LIMITS } from '../../../src/limits'
import { forgetStored, stored } from '../../../src/platform/storage'
import { Captured } from '../../../src/protocol/areas/saved'
import { ownValue } from '../../../src/values/reading/kind'
import { tabId } from '../../model/devtools'

const PREFIX = 'keptStates '
const VERSION = 1
/** A closing tab saves its state as a reloading one does, and has no panel left to remove it. */
const ABANDONED_MS = 60 * 60_000

/** `place` is the page and the app; `document` is the one load of it that the state came from. */
const Kept = v.object({ place: v.string(), document: v.string(), captured: Captured })
export type Kept = v.InferOutput<typeof Kept>
const Contents = v.object({ version: v.literal(VERSION), savedAt: v.number(), states: v.array(Kept) })

export const keepSwitch = stored('session', `keepState ${tabId}`)
const storage = stored('session', `${PREFIX}${tabId}`)
let queue: Promise<unknown> = Promise.resolve()

/** The new page may ask before the old one's state is written. */
function inTurn<T>(run: () => Promise<T>): Promise<T> {
  const result = queue.then(run)
  queue = Promise.allSettled([result])
  return result
}

async function readAll(): Promise<Kept[]> {
  const parsed = v.safeParse(Contents, await storage.read())
  return parsed.success ? parsed.output.states : []
}

export const readKept = (place: string): Promise<Kept | undefined> =>
  inTurn(async () => (await readAll()).find((each) => each.place === place))

/** The latest state comes first, and earlier pages' stay for as long as there is room. */
export const writeKept = (kept: Kept): Promise<void> =>
  inTurn(async () => {
    let room = 2 * LIMITS.savedStateChars
    const states = [kept, ...(await readAll()).filter(({ place }) => place !== kept.place)]
      .slice(0, LIMITS.appsPerDocument)
      .filter(({ captured }) => {
        room -= 'state' in captured ? captured.state.length : captured.refusal.length
        return room >= 0
      })
    await storage.write({ version: VERSION, savedAt: Date.now(), states })
  })

export const forgetKept = (): Promise<void> =>
  inTurn(() =>
    forgetStored('session', (key, value) => {
      const abandoned = Number(ownValue(value, 'savedAt')) < Date.now() - ABANDONED_MS
      return key === `${PREFIX}${tabId}` || (key.startsWith(PREFIX) && abandoned)
    }),
  )
