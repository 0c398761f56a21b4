/** An operation that lacks what it needs is skipped without a word, and so is one of an unknown kind. */
function perform({ action, target, payload }, { renderer, store, show }) {
  if (action === 'dispatch') return payload && store?.dispatch(payload.action, payload.value)
  const byTarget = new Map([
    ['setState', () => renderer.setState(target, payload)],
    ['removeComponent', () => renderer.unmount(target)],
    ['navigate', () => show(target)],
  ])
  return target && byTarget.get(action)?.()
}

/** A failure leaves the earlier operations done, and sends no `batch:end`. */
export function runBatch(operations, parts) {
  const announce = (edge) => parts.bus.emit(`batch:${edge}`, { operations: operations.length })
  announce('start')
  for (const operation of operations) perform(operation, parts)
  announce('end')
}
