import { messageOf } from './errors.js'

const onInstance = ({ target }, { renderer }) =>
  !renderer.getInstance(target) && ['E_NO_INSTANCE', `no instance with id "${target}"`]

/** For each kind of operation: what is wrong with one, as a code and a reason, and how to run it. */
const KINDS = {
  setState: { fault: onInstance, run: ({ target, payload }, { renderer }) => renderer.setState(target, payload) },
  removeComponent: { fault: onInstance, run: ({ target }, { renderer }) => renderer.unmount(target) },
  dispatch: {
    fault({ payload }, { store }) {
      if (!store) return ['E_NO_STORE', 'no store configured']
      return !store.actionNamed(payload?.action) && ['E_UNKNOWN_ACTION', `unknown store action "${payload?.action}"`]
    },
    run: ({ payload }, { store }) =>
      store.dispatch(payload.action, 'payload' in payload ? payload.payload : payload.value),
  },
  navigate: {
    fault({ target }, { router }) {
      if (!router) return ['E_NAVIGATE', 'no routes configured']
      return typeof target !== 'string' && ['E_NAVIGATE', 'missing target path']
    },
    run: ({ target }, { address }) => address.show(target),
  },
}

function check(operation, index, parts) {
  const fault = Object.hasOwn(KINDS, operation.action)
    ? KINDS[operation.action].fault(operation, parts)
    : ['E_BATCH_ACTION', `unknown action "${operation.action}" (use ${Object.keys(KINDS).join(', ')})`]
  if (fault) throw new Error(`${fault[0]} batch[${index}]: ${fault[1]}`)
}

/** Returns a function that puts back the store, then states by id and with no event. A navigation stays. */
function checkpoint({ renderer, store }) {
  const stored = store?.getState()
  const states = [...renderer.instances.values()].map(({ id, state }) => [id, state])
  return () => {
    store?.commit({ action: '@replace', payload: {}, prev: store.getState() }, stored)
    renderer.restore(states)
  }
}

export function runBatch(operations, parts) {
  const { bus, renderer, address } = parts
  for (const [index, operation] of operations.entries()) check(operation, index, parts)
  const rollBack = checkpoint(parts)
  bus.emit('batch:start', { operations: operations.length })
  try {
    renderer.batch(() => {
      for (const operation of operations) KINDS[operation.action].run(operation, parts)
    })
  } catch (error) {
    // By now the half-done batch has been rendered, and its hooks have run.
    rollBack()
    bus.emit('batch:end', { operations: operations.length, error: messageOf(error) })
    throw error
  }
  if (operations.some(({ action }) => action === 'navigate')) address.write()
  bus.emit('batch:end', { operations: operations.length })
}
