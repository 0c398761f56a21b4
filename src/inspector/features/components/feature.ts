import { boundTree } from '../../../protocol/agent-tree'
import type { CommandsOf } from '../../../protocol/commands'
import { rootJson, succeed } from '../../core/agent-json'
import type { Core } from '../../core/core'
import type { Feature } from '../../feature'
import type { Page } from '../../page/page'
import type { TimeTravel } from '../travel/time-travel'
import { componentCommands } from './commands'

export function componentsFeature(
  core: Pick<Core, 'app' | 'tree'>,
  page: Pick<Page, 'globals' | 'overlay'>,
  travel: Pick<TimeTravel, 'requirePresent'>,
): Feature<CommandsOf<'components'>, 'getState' | 'setState' | 'getComponentTree' | 'removeComponent'> {
  const { app, tree } = core

  function requireInstance(id: string): void {
    travel.requirePresent()
    if (!app.stateOf(id) && tree.find(id))
      throw new Error(
        `${id} is rendered inline, so it has no state or instance of its own. In this version of Vio, only the route's component keeps state.`,
      )
    app.requireState(id)
  }

  return {
    commands: componentCommands(core, page, travel),
    tools: {
      getState: ({ instanceId }) => rootJson(app.stateOf(instanceId) ?? (tree.get(instanceId) && {})),
      setState({ instanceId, state }) {
        requireInstance(instanceId)
        return succeed(() => app.raw.setState(instanceId, state))
      },
      removeComponent({ instanceId }) {
        requireInstance(instanceId)
        return succeed(() => app.remove(instanceId))
      },
      getComponentTree({ instanceId, offset }) {
        const top = instanceId === undefined ? tree.follow(null) : tree.get(instanceId)
        if (!top) return { id: '', name: '', state: {}, children: [] }
        return boundTree(
          top,
          (node) => ({ ...node, key: node.key, state: app.stateOf(node.id), inline: !node.hasState }),
          tree.list().length,
          offset,
        )
      },
    },
  }
}
