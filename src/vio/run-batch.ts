import { addressOf, isAt, type VioApp } from './app'
import { translateBatch } from './batch'

export function runBatch(app: VioApp, input: unknown): void {
  const operations = translateBatch(input, app)
  const navigation = operations.findIndex(({ action }) => action === 'navigate')
  const stale = operations.findIndex(
    ({ action }, at) => at > navigation && (action === 'setState' || action === 'removeComponent'),
  )
  if (app.generation === 'flat' && navigation >= 0 && stale >= 0) {
    throw new Error(`Operation ${stale + 1}: its component is unmounted by the navigation before it. Nothing was run.`)
  }
  const address = location.href
  app.raw.batch(operations)
  // A batch on flat Vio routes without touching the address bar.
  const path = operations.findLast(({ action }) => action === 'navigate')?.target
  if (path && location.href === address && !isAt(path)) history.pushState(null, '', addressOf(path))
}
