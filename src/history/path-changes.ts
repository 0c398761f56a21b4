import type { Result } from '../protocol/commands'
import type { PathChange } from '../protocol/shapes'
import { findSlot, type Slot } from '../values/reading/children'
import { equal } from '../values/reading/equal'
import { type Path, startsWith } from '../values/reading/path'
import { clip, preview } from '../values/reading/preview'
import type { Delta, World } from './entry'
import type { Log } from './log'
import { WorldDraft } from './world'

const MOST_CHANGES = 200

/** A path in the store or, with a slot, in a component's state. */
export interface StatePath {
  slot?: string
  path: Path
}

export function slotIn(world: World, { slot, path }: StatePath): Slot | undefined {
  if (slot === undefined) return findSlot(world.store, path)
  return world.components.has(slot) ? findSlot(world.components.get(slot), path) : undefined
}

export const differs = (a: Slot | undefined, b: Slot | undefined): boolean => !a !== !b || !equal(a?.value, b?.value)

/** `inside`: the value there changed for certain. `around`: something that holds it changed. */
function reach(delta: Delta, { slot, path }: StatePath): 'inside' | 'around' | undefined {
  if (delta.scope === 'route' || (delta.scope === 'store' ? undefined : delta.slot) !== slot) return undefined
  if (!('patch' in delta)) return 'around'
  if (delta.patch.some((change) => startsWith(change.path, path))) return 'inside'
  return delta.patch.some((change) => startsWith(path, change.path)) ? 'around' : undefined
}

/** The events that changed the value at a path, newest first. */
export function changesTo(log: Log, present: World, target: StatePath): Result<'history.changesTo'> {
  const draft = new WorldDraft(present)
  const changes: PathChange[] = []
  const text = (slot: Slot | undefined): string | null => (slot ? preview(slot.value) : null)
  let complete = log.dropped === 0
  for (let seq = log.last; seq >= log.first; seq--) {
    const entry = log.get(seq)
    if (entry.doubt === 'large') complete = false
    const reaches = entry.deltas.map((delta) => reach(delta, target)).filter(Boolean)
    const after = reaches.length > 0 ? slotIn(draft.world, target) : undefined
    // The draft changes its copies in place, so the text must be taken before stepping back.
    const afterText = text(after)
    draft.revert(entry)
    if (reaches.length === 0) continue
    const before = slotIn(draft.world, target)
    if (reaches.includes('inside') ? !before && !after : !differs(before, after)) continue
    if (changes.length === MOST_CHANGES) return { changes, complete: false }
    changes.push({
      seq,
      time: entry.time,
      label: clip(entry.label || entry.type, 200),
      before: text(before),
      after: afterText,
    })
  }
  return { changes, complete }
}

/** For a path in the tree of a past world, which starts at `store`, or at `components` and a slot. */
export function statePathInPast([root, ...rest]: Path): StatePath {
  return root === 'store' ? { path: rest } : { slot: String(rest[0]), path: rest.slice(1) }
}
