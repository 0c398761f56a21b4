import { messageOf, ownValue } from '../../../values/reading/kind'
import { brief } from '../../../values/reading/preview'
import { type Around, undoAll, wrapMethod } from '../../../wrap'
import { argumentText, type Details, type Watcher } from './sink'

export const watchWebStorage: Watcher = (sink) =>
  undoAll(
    ['setItem', 'removeItem', 'clear'].map((operation) =>
      wrapMethod(Storage.prototype, operation, (original, self, args) => {
        const settle = sink(() => {
          const key = operation === 'clear' ? undefined : argumentText(args[0])
          const type = self === sessionStorage ? 'sessionStorage' : 'localStorage'
          return { type, label: key === undefined ? operation : `${operation} ${key}`, details: { operation, key } }
        })
        try {
          return Reflect.apply(original, self, args)
        } catch (error) {
          settle('failed', { error: messageOf(error) })
          throw error
        }
      }),
    ),
  )

function keyText(key: unknown): string {
  if (key instanceof IDBKeyRange) return `${brief(key.lower)}…${brief(key.upper)}`
  return Array.isArray(key) ? `[${key.map((part) => brief(part)).join(', ')}]` : brief(key, 200)
}

function keyOfWrite(store: IDBObjectStore, operation: string, [value, key]: unknown[]): unknown {
  if (operation === 'delete') return value
  const { keyPath } = store
  const at = (path: string): unknown => path.split('.').reduce((owner, name) => ownValue(owner, name), value)
  return key ?? (typeof keyPath === 'string' ? at(keyPath) : keyPath?.map(at))
}

export const watchIndexedDb: Watcher = (sink) => {
  const listening = new AbortController()
  const endings = new WeakMap<IDBTransaction, ((outcome: string) => void)[]>()

  function onEnd(transaction: IDBTransaction, report: (outcome: string) => void): void {
    const reports = endings.get(transaction) ?? []
    if (reports.push(report) > 1) return
    endings.set(transaction, reports)
    const ended = new AbortController()
    const signal = AbortSignal.any([listening.signal, ended.signal])
    for (const [type, outcome] of [
      ['complete', 'committed'],
      ['abort', 'rolled back'],
    ] as const) {
      const end = (): void => {
        ended.abort()
        for (const each of reports) each(outcome)
      }
      transaction.addEventListener(type, end, { signal })
    }
  }

  const around =
    (operation: string): Around =>
    (original, self, args) => {
      const request = Reflect.apply(original, self, args) as IDBRequest
      const source = self instanceof IDBCursor ? self.source : (self as IDBObjectStore)
      const store = source instanceof IDBIndex ? source.objectStore : source
      const details: Details = { database: store.transaction.db.name, store: store.name, operation }
      const settle = sink(() => {
        const key =
          self instanceof IDBCursor
            ? self.primaryKey
            : operation === 'clear'
              ? undefined
              : keyOfWrite(store, operation, args)
        if (key !== undefined) details.key = keyText(key)
        const label = `${operation} ${details.database} › ${store.name}${key === undefined ? '' : ` › ${details.key}`}`
        return { type: 'indexedDB', label, details, pending: true }
      })
      onEnd(store.transaction, (outcome) => {
        // A store that makes its own keys tells them only in the result.
        const made = details.key === undefined && request.readyState === 'done' && request.result !== undefined
        const key = made ? keyText(request.result) : undefined
        settle(key ? `key ${key}, ${outcome}` : outcome, { transaction: outcome, ...(key && { key }) })
      })
      return request
    }

  return undoAll([
    () => listening.abort(),
    ...['put', 'add', 'delete', 'clear'].map((operation) =>
      wrapMethod(IDBObjectStore.prototype, operation, around(operation)),
    ),
    ...['update', 'delete'].map((operation) => wrapMethod(IDBCursor.prototype, operation, around(operation))),
  ])
}
