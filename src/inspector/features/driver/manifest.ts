import { ownValue } from '../../../values/reading/kind'
import { readRouter } from '../../../vio/routes'
import type { Core } from '../../core/core'

/** Vio's manifest, for an app of either generation. `routes` is null while the route table cannot be reached. */
export function manifestOf({ app, tree }: Pick<Core, 'app' | 'tree'>, route: string | null): object {
  const nodes = tree.list().map(({ node }) => node)
  const docs = nodes.map(({ id, def }) => [id, ownValue(def, 'doc')]).filter(([, doc]) => typeof doc === 'string')
  const actions = app
    .actions()
    .map(({ name, doc, confirm }) => [name, [doc, confirm && 'confirm'].filter(Boolean).join(' · ')])
  return {
    route,
    routes: readRouter(app, route, '').routes?.map(({ path, guard }) => (guard ? `${path} (guard)` : path)) ?? null,
    actions: Object.fromEntries(actions),
    components: [...new Set(nodes.map(({ name }) => name))],
    ...(docs.length > 0 && { docs: Object.fromEntries(docs) }),
  }
}
