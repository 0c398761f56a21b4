import type { CodePlace } from '../../../protocol/code-place'
import type { CommandsOf } from '../../../protocol/commands'
import { isObject, ownValue } from '../../../values/reading/kind'
import { devServer } from '../../../vio/dev-server'
import { unwrapped } from '../../../wrap'
import type { Core } from '../../core/core'
import type { Feature } from '../../feature'

/** Where the plugin saw a component, a function or a route being made. */
function writtenAt(value: unknown): CodePlace | null {
  const server = devServer()
  const mark = (isObject(value) || typeof value === 'function') && server?.marks.get(unwrapped(value) as object)
  if (!server || !mark) return null
  const [path, line, column] = mark
  return { url: server.url + encodeURI(path).replaceAll('#', '%23'), line, column, original: true }
}

export function sourceFeature({ app, tree }: Pick<Core, 'app' | 'tree'>): Feature<CommandsOf<'source'>> {
  return {
    status: () => ({ devServer: devServer()?.url }),

    commands: {
      'source.find'({ what, name }) {
        if (what === 'action') return writtenAt(ownValue(app.internals.actions, name))
        const def = tree.find(name)?.def
        return writtenAt(def) ?? writtenAt(ownValue(def, 'render'))
      },

      'source.routes': () => app.internals.routes?.map(writtenAt) ?? [],

      async 'source.openInEditor'({ url, line, column }) {
        const server = devServer()
        if (!server || !url.startsWith(server.url)) throw new Error(`${url} does not come from the app's dev server`)
        const path = decodeURIComponent(url.slice(server.url.length).replace(/[?#].*/, ''))
        await server.openInEditor(path || 'index.html', line, column).catch(() => {
          throw new Error(`The dev server at ${server.url} does not answer. Is it still running?`)
        })
      },
    },
  }
}
