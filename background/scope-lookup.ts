import { type DebuggerSession as Session, sendCommand, watchEvents, withDebugger } from '../src/platform/debugger'
import { HOOK_STATE_EXPRESSION } from '../src/protocol/channel'

const GROUP = 'vio-panel'
const MOST_LISTENERS = 50
const MOST_VARIABLES = 2_000

/** Runs in the page, with the hook's state as `this`. */
const KEEP_SCOPE = `function (listener, ...values) {
  this.scopes = [...this.scopes.filter((scope) => scope.listener !== listener), { listener, values }].slice(-${MOST_LISTENERS})
  this.inspector?.rescan()
}`

interface RemoteObject {
  objectId?: string
  type: string
  description?: string
}

interface Property {
  name: string
  value?: RemoteObject
}

interface Answers {
  'Runtime.enable': object
  'Target.setAutoAttach': object
  'Runtime.callFunctionOn': object
  'Runtime.evaluate': { result: RemoteObject }
  'Runtime.getProperties': { result: Property[]; internalProperties?: Property[] }
  'DOMDebugger.getEventListeners': { listeners: { type: string; handler?: RemoteObject }[] }
}

const send = <M extends keyof Answers>(
  session: Session,
  method: M,
  params: Record<string, unknown> = {},
): Promise<Answers[M]> => sendCommand(session, method, params) as Promise<Answers[M]>

const propertiesOf = (session: Session, object: RemoteObject): Promise<Answers['Runtime.getProperties']> =>
  send(session, 'Runtime.getProperties', { objectId: object.objectId, ownProperties: true })

/** The objects that a function closes over, innermost scope first. */
async function closureOf(session: Session, fn: RemoteObject): Promise<RemoteObject[]> {
  const list = (await propertiesOf(session, fn)).internalProperties?.find(({ name }) => name === '[[Scopes]]')?.value
  if (!list) return []
  const scopes = (await propertiesOf(session, list)).result.flatMap(({ value }) =>
    value?.objectId && value.description !== 'Global' ? value : [],
  )
  const variables = await Promise.all(scopes.map((scope) => propertiesOf(session, scope)))
  return variables.flatMap(({ result }) =>
    result.flatMap(({ value }) => (value?.type === 'object' && value.objectId ? value : [])),
  )
}

async function searchContext(session: Session, contextId: number): Promise<void> {
  const evaluate = async (expression: string): Promise<string | undefined> =>
    (await send(session, 'Runtime.evaluate', { expression, contextId, objectGroup: GROUP, silent: true })).result
      .objectId
  const [hook, window] = await Promise.all([evaluate(HOOK_STATE_EXPRESSION), evaluate('window')])
  if (!hook) return
  const { listeners } = await send(session, 'DOMDebugger.getEventListeners', { objectId: window })
  for (const { handler } of listeners.filter(({ type }) => type === 'hashchange').slice(0, MOST_LISTENERS)) {
    if (!handler) continue
    const values = [handler, ...(await closureOf(session, handler)).slice(0, MOST_VARIABLES)]
    const call = {
      objectId: hook,
      functionDeclaration: KEEP_SCOPE,
      arguments: values.map(({ objectId }) => ({ objectId })),
    }
    await send(session, 'Runtime.callFunctionOn', call)
  }
}

/** Searches the frames of one process, then those of the processes below it. */
async function searchTarget(session: Session): Promise<void> {
  const contexts: number[] = []
  const children: string[] = []
  const stopWatching = watchEvents(session, (method, params) => {
    const { context, sessionId } = params as {
      context?: { id: number; auxData?: { isDefault?: boolean } }
      sessionId?: string
    }
    if (method === 'Runtime.executionContextCreated' && context?.auxData?.isDefault) contexts.push(context.id)
    else if (method === 'Target.attachedToTarget' && sessionId) children.push(sessionId)
  })
  try {
    await send(session, 'Target.setAutoAttach', {
      autoAttach: true,
      waitForDebuggerOnStart: false,
      flatten: true,
      filter: [{ type: 'iframe' }],
    })
    await send(session, 'Runtime.enable')
  } finally {
    stopWatching()
  }
  // A frame that goes away meanwhile must not spoil the search of the others.
  await Promise.allSettled([
    ...contexts.map((id) => searchContext(session, id)),
    ...children.map((sessionId) => searchTarget({ tabId: session.tabId, sessionId })),
  ])
}

const underWay = new Map<number, Promise<void>>()

/** Finds apps that are private to their module, in the scopes of the page's `hashchange` listeners. */
export function lookUpScopes(tabId: number): Promise<void> {
  const lookup = underWay.get(tabId) ?? withDebugger(tabId, searchTarget).finally(() => underWay.delete(tabId))
  underWay.set(tabId, lookup)
  return lookup
}
