// Injected into the page's world when a panel or an agent asks. The build puts the hook's untouched
// built-ins in scope around this bundle, so `setTimeout` and `dispatchEvent` here are not the page's.
import { Inspector } from '../src/inspector/inspector'
import { LIMITS } from '../src/limits'
import { FROM_PAGE_EVENT, HOOK_STATE, LINK, TO_PAGE_EVENT } from '../src/protocol/channel'
import type { HookState } from '../src/protocol/hook'
import { Call, readMessage, writeMessage } from '../src/protocol/messages'

/** The build also sets this: true in the copy that starts with the page. */
declare const IS_EARLY: boolean

/** An inspector that cannot read calls would leave the panel waiting for ever. */
function checkMessagesWork(): void {
  const sample = writeMessage({ id: '', origin: 'panel', command: '', params: {} })
  if (!readMessage(Call, sample)) throw new Error('messages cannot be read')
}

function start(hook: HookState): void {
  checkMessagesWork()
  const inspector = new Inspector(hook, IS_EARLY, (detail) =>
    dispatchEvent(new CustomEvent(FROM_PAGE_EVENT, { detail })),
  )
  let grace: ReturnType<typeof setTimeout> | undefined

  function stop(): void {
    hook.inspector = undefined
    removeEventListener(TO_PAGE_EVENT, onMessage)
    inspector.dispose()
  }

  function onMessage(event: Event): void {
    const { detail } = event as CustomEvent<unknown>
    clearTimeout(grace)
    // Recording goes on for a while without a link, so that nothing is missed while the worker restarts.
    if (detail === LINK.down) grace = setTimeout(stop, LIMITS.reconnectGraceMs)
    else if (detail === LINK.up) event.preventDefault()
    else if (detail === LINK.closed) stop()
    else if (detail === LINK.panelLeft) inspector.panelLeft()
    else inspector.receive(detail)
  }

  addEventListener(TO_PAGE_EVENT, onMessage)
  // One that starts with the page has no client yet, and none may come.
  if (IS_EARLY) grace = setTimeout(stop, LIMITS.reconnectGraceMs)
  hook.inspector = {
    // document.open() removes every listener, and adding the same one twice does nothing.
    relink: () => addEventListener(TO_PAGE_EVENT, onMessage),
    rescan: (app) => inspector.welcome(app),
    offered: () => inspector.offered,
    setInspectedElement(element) {
      inspector.inspectedElement = element
    },
  }
}

const hook: HookState = Reflect.get(window.__VIO_DEVTOOLS__ as object, Symbol.for(HOOK_STATE))
if (hook.inspector) hook.inspector.relink()
else start(hook)
