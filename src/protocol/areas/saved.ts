import * as v from 'valibot'
import { LIMITS } from '../../limits'
import { command, Done, None, Notes } from '../command'

/** An app's store, component states and route. Only the inspector reads it, and it holds its own version. */
const SavedState = v.pipe(v.string(), v.maxLength(LIMITS.savedStateChars))

export const Captured = v.union([v.object({ state: SavedState }), v.object({ refusal: v.string() })])
export type Captured = v.InferOutput<typeof Captured>

/** `restored` lists what came back, as the object of a sentence. */
const Loaded = v.object({ restored: v.string(), notes: Notes })
export type Loaded = v.InferOutput<typeof Loaded>

export const saved = {
  'saved.capture': command(None, SavedState),
  /** Loads a snapshot. If the app throws on it, so does this, and the app is as it was. */
  'saved.load': command(v.object({ name: v.string(), state: SavedState }), Loaded),
  /** Loads the state from before a reload, once the app has mounted. Asked again, it only repeats its answer. */
  'saved.restore': command(v.object({ state: SavedState }), Loaded),
  /** Answers when the page is about to go, or with null after `saved.stop`. */
  'saved.atUnload': command(None, v.nullable(Captured)),
  'saved.stop': command(None, Done),
}
