// A test stand-in for `@atrotos/vio-devtools/client`. It speaks as the client of the app's own generation does.

const SUCCESS = { success: true }

const reads = {
  getState: (app, { instanceId }) => app.getState(instanceId),
  getStore: (app) => app.getStore(),
  getComponentTree: (app) => app.getComponentTree(),
  getRegisteredComponents: (app) => app.getRegisteredComponents(),
  getEventHistory: (app) => app.getEventHistory(),
}

const writes = {
  setState: (app, { instanceId, state }) => app.setState(instanceId, state),
  removeComponent: (app, { instanceId }) => app.removeComponent(instanceId),
  dispatch: (app, { action, payload }) => app.dispatch(action, payload),
  navigate: (app, { path }) => app.navigate(path),
  batch: (app, { operations }) => app.batch(operations),
  emit: (app, { event, payload }) => app.emit(event, payload),
}

function call(app, method, params) {
  if (Object.hasOwn(reads, method)) return reads[method](app, params)
  if (!Object.hasOwn(writes, method)) throw new Error(`Unknown method: ${method}`)
  writes[method](app, params)
  return SUCCESS
}

export function connectDevtools(app, { port = 3100, token } = {}) {
  const nested = 'manifest' in app
  const query = token ? `?token=${encodeURIComponent(token)}` : ''
  const socket = new WebSocket(nested ? `ws://127.0.0.1:${port}/${query}` : `ws://localhost:${port}`)
  const send = (message) => socket.send(JSON.stringify(message))

  if (nested) socket.onopen = () => send({ hello: { url: location.href, title: document.title } })
  socket.onmessage = ({ data }) => {
    const { id, method, params } = JSON.parse(data)
    try {
      send({ id, result: call(app, method, params ?? {}) })
    } catch (error) {
      send({ id, error: { message: String(error?.message ?? error) } })
    }
  }
  return { disconnect: () => socket.close() }
}
