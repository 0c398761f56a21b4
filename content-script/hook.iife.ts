// Runs in the page's world on every page, before its first script. It only holds on to things.
import { APP_SEEN_EVENT, HANDOVER_MARK, HOOK_GLOBAL, HOOK_STATE } from '../src/protocol/channel'
import type { HookState } from '../src/protocol/hook'
import type { VioDevtoolsHook } from '../types/index'

const MOST_REGISTERED = 100
const MOST_ERRORS = 20

function staticsOf(source: object): object {
  const copy: Record<string, unknown> = {}
  for (const name of Object.getOwnPropertyNames(source)) copy[name] = (source as Record<string, unknown>)[name]
  return copy
}

/** Works as `source` does, but keeps the static members that it has now. */
const callableCopy = (source: () => unknown): object =>
  Object.defineProperties(source.bind(undefined), Object.getOwnPropertyDescriptors(source))

/** Gives the window its own name back before the page can look. */
function takeHandover(): string | undefined {
  const { name } = window
  if (!name.startsWith(HANDOVER_MARK)) return undefined
  const end = name.indexOf('\n')
  window.name = name.slice(end + 1)
  return name.slice(HANDOVER_MARK.length, end)
}

function install(): void {
  const errors: Event[] = []
  const Notice = CustomEvent
  const dispatch = dispatchEvent.bind(window)
  const state: HookState = {
    natives: {
      Object: callableCopy(Object),
      JSON: staticsOf(JSON),
      Reflect: staticsOf(Reflect),
      Array: callableCopy(Array),
      Symbol,
      Map,
      Set,
      WeakMap,
      WeakSet,
      Promise,
      Proxy,
      Date,
      URL,
      Node,
      ShadowRoot,
      Request,
      History,
      Storage,
      performance: { now: performance.now.bind(performance) },
      crypto: { getRandomValues: crypto.getRandomValues.bind(crypto) },
      CustomEvent,
      MessageChannel,
      MutationObserver,
      setTimeout,
      clearTimeout,
      queueMicrotask,
      dispatchEvent: dispatch,
      addEventListener: addEventListener.bind(window),
      removeEventListener: removeEventListener.bind(window),
    },
    registered: [],
    scopes: [],
    muted: new WeakSet(),
    errors,
    handover: takeHandover(),
  }
  const announceIf = (app: unknown): boolean => {
    const found = typeof (app as { getComponentTree?: unknown } | undefined)?.getComponentTree === 'function'
    if (found) dispatch(new Notice(APP_SEEN_EVENT))
    return found
  }
  const hook: VioDevtoolsHook = {
    register(app, options) {
      if (!announceIf(app)) {
        console.warn('Vio Panel: register() needs the object that createApp() returns.')
        return
      }
      const name = typeof options?.name === 'string' ? options.name : undefined
      state.registered = [...state.registered.filter((each) => each.app !== app), { app, name }].slice(-MOST_REGISTERED)
      state.inspector?.rescan(app)
    },
  }
  Object.defineProperty(hook, Symbol.for(HOOK_STATE), { value: state })
  Object.defineProperty(window, HOOK_GLOBAL, { value: hook, configurable: true, writable: true })
  const { getOwnPropertyDescriptor } = Object
  const onLoad = (): void => {
    try {
      announceIf(getOwnPropertyDescriptor(window, 'vio')?.value)
    } catch {
      // Whatever the page keeps under that name, it is not an app.
    }
  }
  // People open DevTools after the page has broken.
  for (const type of ['error', 'unhandledrejection'])
    addEventListener(type, (event) => void (errors.length < MOST_ERRORS && errors.push(event)))
  addEventListener('load', onLoad, { once: true })
}

if (!Object.hasOwn(window, HOOK_GLOBAL)) install()
