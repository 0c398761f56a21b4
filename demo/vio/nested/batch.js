import { messageOf } from './bus.js'

function check({ action, target, payload }, { renderer, store }) {
  if (action === 'dispatch') {
    if (typeof payload?.action !== 'string') throw new Error('A batch dispatch needs payload.action')
    if (!store?.actionNamed(payload.action)) throw new Error(`Unknown store action: "${payload.action}"`)
  } else if (action === 'setState' || action === 'removeComponent') {
    if (!renderer.getInstance(target)) throw new Error(`No instance with id "${target}"`)
  } else if (action !== 'navigate') {
    throw new Error(`Unknown batch action: "${action}"`)
  } else if (typeof target !== 'string') {
    throw new Error('A batch navigate needs a target')
  }
}

function run({ action, target, payload }, { renderer, store, navigate }) {
  if (action === 'setState') renderer.setState(target, payload)
  else if (action === 'dispatch') store.dispatch(payload.action, 'payload' in payload ? payload.payload : payload.value)
  else if (action === 'removeComponent') renderer.unmount(target)
  else navigate(target)
}

/** Returns a function that puts the store and every component's state back. */
function checkpoint({ renderer, store }) {
  const stored = store?.state
  const states = [...renderer.instances.values()].map((instance) => [instance, instance.state])
  return () => {
    for (const [instance, state] of states) instance.state = state
    if (store && store.state !== stored)
      store.commit({ action: '@replace', payload: {}, prev: store.getState() }, stored)
  }
}

export function runBatch(operations, parts) {
  for (const operation of operations) check(operation, parts)
  const rollBack = checkpoint(parts)
  const summary = { operations: operations.length }
  parts.bus.emit('batch:start', { ...summary })
  try {
    parts.renderer.batch(() => {
      try {
        for (const operation of operations) run(operation, parts)
      } catch (error) {
        summary.error = messageOf(error)
        rollBack()
        throw error
      }
    })
  } finally {
    parts.bus.emit('batch:end', summary)
  }
}
