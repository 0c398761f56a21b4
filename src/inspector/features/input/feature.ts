import type { Entry, NewEntry } from '../../../history/entry'
import { captureStack } from '../../../history/stack'
import type { HookTap } from '../../../vio/components/hooks'
import type { Core } from '../../core/core'
import type { Feature } from '../../feature'
import { targetOf } from './controls'
import { GESTURE_EVENTS, Gestures } from './gestures'
import { InputRows } from './input-rows'
import { Navigations } from './navigations'
import { Walks } from './walks'
import { Witness } from './witness'

type Needs = Pick<Core, 'app' | 'recorder' | 'feed' | 'tree' | 'guarded' | 'aroundListeners'>

/** Reading the stack is slow, so only the first few uncaused events after each input are asked where they came from. */
const MOST_STACKS = 20
const CONSOLE_FRAME = /(<anonymous>|debugger eval code):\d+:\d+\)?\s*$/

/** Reports a move to another route by the address bar, Back or Forward. It needs the Navigation API. */
function onBrowserMove(report: (path: string) => void, signal: AbortSignal): void {
  const listener = (event: Event): void => {
    const { hashChange, userInitiated, navigationType, destination, sourceElement } = event as NavigateEvent
    if (hashChange && sourceElement === null && (userInitiated || navigationType === 'traverse'))
      report(new URL(destination.url).hash.slice(1) || '/')
  }
  const navigation: unknown = Reflect.get(window, 'navigation')
  if (navigation instanceof EventTarget) navigation.addEventListener('navigate', listener, { signal })
}

/** Puts each event under the input or the navigation that caused it. */
export function inputFeature(core: Needs, hooks: HookTap): Feature {
  const rows = new InputRows(core)
  const navigations = new Navigations(core, hooks)
  const walks = new Walks()
  const witness = new Witness(core, walks)
  let stacksLeft = 0
  let lastOther: string | undefined

  const gestures = new Gestures({
    begin(element, fields, byPointer) {
      const before = witness.before(element, fields.action === 'fill')
      const target = targetOf(core, walks, element, byPointer)
      return { element, target, before, input: { ...fields, ...target.place } }
    },
    isLatest: (gesture) => rows.isLatest(gesture),
    keep(gesture, { isTrusted }) {
      // The app's own scripts will do again whatever they did.
      if (!isTrusted && !core.recorder.origin && !gesture.row && gesture.input.action === 'click') return
      rows.keep(gesture)
      witness.follow(gesture)
    },
  })

  const listening = new AbortController()
  const { signal } = listening
  // On the document, so that what the component picker swallows at the window is not heard.
  for (const type of GESTURE_EVENTS)
    document.addEventListener(type, (event) => core.guarded(() => gestures.hear(event)), {
      capture: true,
      passive: true,
      signal,
    })
  onBrowserMove((path) => {
    witness.stop()
    rows.hold({ action: 'navigate', value: path, locator: [] })
  }, signal)

  function noteUncaused(entry: NewEntry): void {
    const replayable = entry.isAction || entry.type === 'route:before'
    const typed = replayable && !entry.origin && stacksLeft-- > 0 && CONSOLE_FRAME.test(captureStack() ?? '')
    if (typed) rows.hold({ action: 'console', locator: [] })
    // A hover, a drag or the like. What it changes must not be expected of the step before it.
    const other = window.event instanceof UIEvent ? window.event.type : undefined
    if (other && other !== lastOther) rows.hold({ action: 'other', value: other, locator: [] })
    lastOther = other
    if (typed || other || entry.origin) witness.stop()
    else witness.followLate()
    const inputs = rows.release()
    if (inputs) entry.inputs = inputs
    rows.lastAtTop = entry
  }

  function findCause(entry: NewEntry): number | undefined {
    const navigation = navigations.headOf(entry)
    // Flat Vio ignores an address that it has no route for, so that failure is only noticed in a later task.
    const isDeadEnd = entry.kind === 'error' && entry.type.startsWith('route:')
    const gesture = gestures.causing() ?? (isDeadEnd ? gestures.leadingHere() : undefined)
    if (gesture) {
      stacksLeft = MOST_STACKS
      lastOther = undefined
      const seq = navigation?.seq ?? rows.seqOf(gesture, entry.time)
      witness.follow(gesture)
      return seq
    }
    if (!navigation) noteUncaused(entry)
    return navigation?.seq
  }

  return {
    beforeAppend(entry) {
      // A render may follow, and give an element a handler with no change to its markup.
      walks.forget()
      // What a batch does stays directly under the batch, which is undone as one.
      if (entry.kind === 'input' || entry.parent !== undefined) return
      entry.parent = findCause(entry)
      // It has its number before anything asks for it.
      navigations.notice(entry as Entry)
    },
    dispose() {
      listening.abort()
      gestures.dispose()
      navigations.close()
      witness.stop()
      walks.forget()
    },
  }
}
