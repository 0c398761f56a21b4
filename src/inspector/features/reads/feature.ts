import { LIMITS } from '../../../limits'
import type { CommandsOf } from '../../../protocol/commands'
import { findSlot } from '../../../values/reading/children'
import { type Dictionary, isRecord, ownValue } from '../../../values/reading/kind'
import type { Path } from '../../../values/reading/path'
import type { ComponentNode } from '../../../vio/components/model'
import { type ReadTracker, subjectOf } from '../../../vio/reads/tracker'
import type { Core } from '../../core/core'
import type { Feature } from '../../feature'
import { elementFinder } from '../../page/overlay'
import type { Page } from '../../page/page'
import { keyOf, nameOf } from '../components/labels'
import { Leases } from './leases'
import { objectProps, PropLinks } from './prop-links'

function isCopyOf(store: Dictionary, value: object): boolean {
  const keys = Object.keys(store)
  const same = isRecord(value) && keys.every((key) => Object.is(ownValue(value, key), store[key]))
  return (
    same &&
    keys.some((key) => typeof store[key] === 'object' && store[key]) &&
    Object.keys(value).length === keys.length
  )
}

/** Which components depend on which part of the store. */
export function readsFeature(
  { app, tree }: Pick<Core, 'app' | 'tree'>,
  { overlay }: Pick<Page, 'overlay'>,
  tracker: ReadTracker,
): Feature<CommandsOf<'reads'>> {
  const leases = new Leases()
  const links = new PropLinks()

  /** Names the prop by which a component gets the value at `path`, or an object that holds it. */
  function propFinder(path: Path): (node: ComponentNode) => string | undefined {
    const store = app.raw.getStore()
    const holders = new Set(path.map((_, at) => findSlot(store, path.slice(0, at + 1))?.value))
    return (node) => objectProps(node).find(([, value]) => holders.has(value) || isCopyOf(store, value))?.[0]
  }

  return {
    admit() {
      tracker.interrupt()
      return true
    },
    wrapAction: (next) => (name, state, payload, run) => {
      tracker.interrupt()
      return next(name, state, payload, run)
    },
    panelLeft: () => leases.endAll(),

    commands: {
      'reads.keys'({ id }) {
        app.require('instances')
        const node = tree.get(id)
        leases.renew(subjectOf(node), () => tracker.follow(node))
        const { keys = [], partial = false } = tracker.readsOf(node)
        return { keys: [...keys], partial }
      },

      'reads.props': ({ id }) => links.of(tree.get(id), app.raw.getStore()),

      'reads.readers'({ path }) {
        app.require('instances')
        const nodes = tree.list().map(({ node }) => node)
        leases.renew('all', () => tracker.followAll())
        const propOf = propFinder(path)
        let partial = false
        const readers = nodes.flatMap((node) => {
          const reads = tracker.readsOf(node)
          const direct = typeof path[0] === 'string' && reads.keys?.has(path[0])
          const prop = direct ? undefined : propOf(node)
          partial ||= !direct && reads.partial === true
          return direct || prop !== undefined ? { id: node.id, name: nameOf(node), key: keyOf(node), prop } : []
        })
        return { readers: readers.slice(0, LIMITS.rowsPerMessage), total: readers.length, partial }
      },

      'reads.outline'({ ids }) {
        const nodes = ids.flatMap((id) => tree.followStrictly(id) ?? [])
        overlay.outlineAll(nodes.map((node) => ({ find: elementFinder(tree, node.id), name: nameOf(node) })))
      },
    },
  }
}
