import { messageOf } from '../../../values/reading/kind'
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

export const watchErrors: Watcher = (sink) => {
  const listening = new AbortController()
  const { signal } = listening
  const onError = ({ message, filename, lineno }: ErrorEvent): void => {
    sink(() => ({ type: 'error', label: String(message), details: { message, file: filename, line: lineno } }))
  }
  const onRejection = ({ reason }: PromiseRejectionEvent): void => {
    sink(() => ({
      type: 'error',
      label: `Unhandled rejection: ${messageOf(reason)}`,
      details: { message: messageOf(reason) },
    }))
  }
  window.addEventListener('error', onError, { signal })
  window.addEventListener('unhandledrejection', onRejection, { signal })
  return () => listening.abort()
}
