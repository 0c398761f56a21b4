import { messageOf, ownValue } from '../../../values/reading/kind'
import { undoAll, wrapMethod } from '../../../wrap'
import { argumentText, type Effect, type Settle, type Watcher } from './sink'

function request(type: string, method: unknown, address: unknown): Effect {
  const verb = argumentText(method ?? 'GET').toUpperCase()
  const parsed = URL.parse(argumentText(address), document.baseURI)
  if (parsed) parsed.username = parsed.password = ''
  // A data: URL is its own body, and bodies are not recorded.
  const url = parsed?.protocol === 'data:' ? 'data:…' : (parsed?.href ?? argumentText(address))
  const shown = url.startsWith(`${location.origin}/`) ? url.slice(location.origin.length) : url
  return { type, label: `${verb} ${shown}`, details: { method: verb, url }, pending: true }
}

function timed(settle: Settle): (outcome: number | string, error?: string) => void {
  const start = performance.now()
  return (outcome, error) => {
    const durationMs = Math.round(performance.now() - start)
    settle(`${outcome} in ${durationMs} ms`, { status: outcome, durationMs, ...(error && { error }) })
  }
}

export const watchFetch: Watcher = (sink) =>
  undoAll([
    wrapMethod(window, 'fetch', (original, self, args) => {
      const [input, init] = args
      const given = input instanceof Request ? input : undefined
      const end = timed(sink(() => request('fetch', ownValue(init, 'method') ?? given?.method, given?.url ?? input)))
      const signal = ownValue(init, 'signal') ?? given?.signal
      const result = Reflect.apply(original, self, args) as Promise<Response> | undefined
      if (typeof result?.then !== 'function') return result
      // The app gets a promise that follows the real one, so a rejection that it ignores is still unhandled.
      return result.then(
        (response) => {
          end(response?.status)
          return response
        },
        (error: unknown) => {
          end(signal instanceof AbortSignal && signal.aborted ? 'aborted' : 'failed', messageOf(error))
          throw error
        },
      )
    }),
  ])

const XHR_FAILURES = new Map([
  ['abort', 'aborted'],
  ['error', 'failed'],
  ['timeout', 'timed out'],
])

/** How a request stands. The app can open it anew from a handler of its own, before any listener of ours is called. */
function outcomeOf(xhr: XMLHttpRequest): number | string {
  if (xhr.readyState !== xhr.DONE) return 'aborted'
  const type = window.event?.target === xhr ? window.event.type : ''
  return xhr.status || (XHR_FAILURES.get(type) ?? 'failed')
}

export const watchXhr: Watcher = (sink) => {
  const opened = new WeakMap<object, { args: unknown[]; finish?(outcome: number | string): void }>()
  const { prototype } = XMLHttpRequest
  return undoAll([
    wrapMethod(prototype, 'open', (original, self, args) => {
      const earlier = opened.get(self as object)
      const outcome = earlier && outcomeOf(self as XMLHttpRequest)
      const result = Reflect.apply(original, self, args)
      if (outcome) earlier.finish?.(outcome)
      opened.set(self as object, { args })
      return result
    }),
    wrapMethod(prototype, 'send', (original, self, args) => {
      const xhr = self as XMLHttpRequest
      const call = opened.get(xhr)
      if (!call || call.finish) return Reflect.apply(original, self, args)
      const end = timed(sink(() => request('xhr', call.args[0], call.args[1])))
      const listening = new AbortController()
      const finish = (outcome: number | string): void => {
        if (!listening.signal.aborted) end(outcome)
        listening.abort()
      }
      call.finish = finish
      for (const type of ['load', ...XHR_FAILURES.keys()]) {
        // Until this request is done, such an event is the last word of the one before it.
        const hear = (): unknown => xhr.readyState === xhr.DONE && finish(XHR_FAILURES.get(type) ?? xhr.status)
        xhr.addEventListener(type, hear, { signal: listening.signal, capture: true })
      }
      try {
        return Reflect.apply(original, self, args)
      } catch (error) {
        finish('failed')
        throw error
      }
    }),
  ])
}
