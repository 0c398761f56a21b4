import type { Entry } from '../../../history/entry'
import { hiddenStateSubject } from '../../../problems/checks/components'
import { droppedKeys } from '../../../problems/checks/dropped-keys'
import type { ProblemList } from '../../../problems/list'
import { dropsKeys, idleBatch } from '../../../problems/wording/actions'
import { propHidesState } from '../../../problems/wording/components'
import type { Patch } from '../../../values/changing/patch'
import { isRecord, ownValue } from '../../../values/reading/kind'
import type { VioEvent } from '../../../vio/types'
import type { Core } from '../../core/core'
import { namedOf } from '../failures/components'

/** The mistakes that one event shows. Each looks first at the diff, which the recorder has made already. */

type Needs = Pick<Core, 'app' | 'recorder'>

const NO_CHANGES: Patch = []

function patchOf({ deltas: [delta] }: Entry): Patch {
  return delta && 'patch' in delta ? delta.patch : NO_CHANGES
}

const removesKey = ({ op, path }: Patch[number]): boolean => op === 'remove' && path.length === 1

export function checkKeys({ app }: Needs, list: ProblemList, entry: Entry, event: VioEvent): void {
  if (entry.failure || !patchOf(entry).some(removesKey)) return
  const [prev, next, payload] = ['prev', 'next', 'payload'].map((key) => ownValue(event.payload, key))
  if (!isRecord(prev) || !isRecord(next)) return
  const { label: name, seq } = entry
  const lost = droppedKeys({ name, action: ownValue(app.internals.actions, name), payload, prev, next })
  if (lost.length > 0) list.add(dropsKeys(name, lost), { seq, subject: name })
}

export function checkHiddenState({ app }: Needs, list: ProblemList, entry: Entry, event: VioEvent): void {
  const instance = app.internals.instances?.get(String(ownValue(event.payload, 'id')))
  if (!instance?.props) return
  for (const { path } of patchOf(entry)) {
    const key = String(path[0])
    if (!Object.hasOwn(instance.props, key) || Object.is(instance.props[key], instance.state[key])) continue
    const named = namedOf(instance)
    list.add(propHidesState(named, key, true), { seq: entry.seq, subject: hiddenStateSubject(named.name, key) })
    return
  }
}

/** For a batch whose operations could not be seen. */
export function checkIdleBatch({ recorder: { log } }: Needs, list: ProblemList, { seq, payload }: Entry): void {
  if (log.find(seq - 1)?.type === 'batch:start' && ownValue(payload, 'operations') && !ownValue(payload, 'error'))
    list.add(idleBatch(), { seq: seq - 1 })
}
