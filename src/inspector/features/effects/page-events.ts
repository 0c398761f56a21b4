import { undoAll, wrapMethod } from '../../../wrap'
import { argumentText, type Watcher } from './sink'

export const watchHistory: Watcher = (sink) =>
  undoAll(
    ['pushState', 'replaceState', 'back', 'forward', 'go'].map((operation) =>
      wrapMethod(History.prototype, operation, (original, self, args) => {
        const result = Reflect.apply(original, self, args)
        sink(() => {
          const to = operation.endsWith('State')
            ? location.href.slice(location.origin.length)
            : args.map(argumentText).join()
          return { type: 'history', label: `${operation} ${to}`.trim(), details: { operation, to } }
        })
        return result
      }),
    ),
  )
