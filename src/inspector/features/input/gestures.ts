import { inputType, isPassword } from '../../../elements/accessible'
import type { Entry } from '../../../history/entry'
import type { Input } from '../../../history/input'
import {
  controlAt,
  editsText,
  isTextField,
  isToggle,
  keyOf,
  modifiersOf,
  onlyTakesFocus,
  type Target,
  textIn,
} from './controls'
import type { Glance } from './glance'

/** One thing that a person did. The browser reports it as several events, such as down, up, click and change. */
export interface Gesture {
  input: Input
  element: Element
  target: Target
  /** The page before it. */
  before?: Glance
  row?: Entry
  /** It has gone into the history, with a row of its own or without. */
  filed?: boolean
}

export interface GestureHost {
  begin(element: Element, fields: Omit<Input, 'locator'>, byPointer?: boolean): Gesture
  /** The gesture has happened, or its value has changed. A test must repeat it even if Vio never hears of it. */
  keep(gesture: Gesture, event: Event): void
  /** Nothing has happened since the gesture, so more typing can join it. */
  isLatest(gesture: Gesture): boolean
}

export const GESTURE_EVENTS =
  'pointerdown mousedown pointerup mouseup click dblclick keydown keypress keyup beforeinput input change submit focusin focusout'.split(
    ' ',
  )

const MODIFIER = /^(Shift|Control|Alt|AltGraph|Meta|CapsLock)$/

/** Sorts the page's events into gestures, and knows which one the app is handling just now. */
export class Gestures {
  private live?: { event: Event; gesture: Gesture }
  /** The gesture of the last event, until its task ends. What the browser does by default belongs to it. */
  private recent?: Gesture
  private pointer?: Gesture
  private key?: Gesture
  private typing?: Gesture
  private timer?: ReturnType<typeof setTimeout>
  /** The gesture that last changed the address, whose `hashchange` comes in a later task. */
  private moved?: { gesture: Gesture; to: string; event?: Event }
  private address = ''

  constructor(private readonly host: GestureHost) {}

  hear(event: Event): void {
    const [target] = event.composedPath()
    // An event that a handler sends, as with `input.click()`, is part of what the handler does.
    if (!(target instanceof Element) || this.live?.event.eventPhase) return
    this.noteAddress()
    const gesture = this.sort(event, target)
    if (!gesture) return
    this.live = { event, gesture }
    this.recent = gesture
    clearTimeout(this.timer)
    this.timer = setTimeout(() => {
      this.noteAddress()
      this.live = this.recent = undefined
    })
  }

  private noteAddress(): void {
    if (this.recent && location.href !== this.address) this.moved = { gesture: this.recent, to: location.href }
    this.address = location.href
  }

  private sort(event: Event, target: Element): Gesture | undefined {
    if (event instanceof KeyboardEvent && MODIFIER.test(event.key)) return undefined
    switch (event.type) {
      case 'pointerdown':
        this.pointer = (event as PointerEvent).button === 0 ? this.click(event as PointerEvent, target) : undefined
        return this.pointer
      case 'click':
        return this.clicked(event as MouseEvent, target)
      case 'dblclick':
        return this.host.begin(controlAt(target), { action: 'dblclick' }, true)
      case 'keydown':
        this.key = this.keyDown(event as KeyboardEvent, target)
        return this.key
      case 'keypress':
      case 'keyup':
        return this.key
      case 'beforeinput':
        return this.recent?.element === target ? this.recent : undefined
      case 'input':
      case 'change':
        return this.changed(event, target)
      case 'submit':
        return this.recent ?? this.host.begin(target, { action: 'submit' })
      case 'focusout': {
        const left = this.typedInto(target)
        this.typing = undefined
        return left ?? this.recent
      }
      case 'focusin':
        return this.recent
      default:
        return this.pointer
    }
  }

  private click(event: MouseEvent, target: Element): Gesture {
    const control = controlAt(target)
    // By the time of its click event, a checkbox has already flipped.
    const flipped = event.type === 'click' && control === target
    if (!isToggle(control))
      return this.host.begin(control, { action: 'click', value: modifiersOf(event).join('+') || undefined }, true)
    const checks = control.type === 'radio' || control.checked === flipped
    return this.host.begin(control, { action: checks ? 'check' : 'uncheck' }, true)
  }

  private clicked(event: MouseEvent, target: Element): Gesture {
    const { recent, key } = this
    // Enter and Space click a button, and a label clicks its control.
    const byKey = event.isTrusted && event.detail === 0 && recent === key ? key : undefined
    const passedOn = recent && this.live?.event.target !== target && recent.element === target ? recent : undefined
    const gesture =
      byKey ?? passedOn ?? (event.isTrusted && event.detail > 0 ? this.pointer : undefined) ?? this.click(event, target)
    if (!onlyTakesFocus(gesture.element)) this.host.keep(gesture, event)
    return gesture
  }

  private keyDown(event: KeyboardEvent, target: Element): Gesture {
    if (editsText(event, target)) return this.typingInto(target)
    const { key } = this
    if (event.repeat && key?.element === target && !key.row) return key
    const gesture = this.host.begin(target, { action: 'press', ...keyOf(event, target) })
    // In a text area Enter is a line break, unless the app reacts to it.
    if (event.key === 'Escape' || (event.key === 'Enter' && inputType(target))) this.host.keep(gesture, event)
    return gesture
  }

  private typingInto(field: Element): Gesture {
    if (this.typing?.element !== field || !this.host.isLatest(this.typing))
      this.typing = this.host.begin(field, { action: 'fill', ...contentOf(field) })
    return this.typing
  }

  /** Leaving a field belongs to the typing in it or, if a key moved the focus, to that key. */
  private typedInto(field: Element): Gesture | undefined {
    if (this.recent?.input.action === 'press' && this.recent.element === field) return this.recent
    return this.typing?.element === field ? this.typing : undefined
  }

  private changed(event: Event, target: Element): Gesture | undefined {
    if (isTextField(target) && event.type === 'change') {
      const typed = this.typedInto(target)
      if (typed || event.isTrusted) return typed ?? this.recent
    } else if (this.recent?.element === target && (isToggle(target) || event.type === 'change')) return this.recent
    const gesture = isTextField(target) ? this.typingInto(target) : this.host.begin(target, choiceIn(target))
    if (gesture === this.typing) Object.assign(gesture.input, contentOf(target))
    this.host.keep(gesture, event)
    return gesture
  }

  /** The gesture that the app is reacting to just now, if there is one. */
  causing(): Gesture | undefined {
    const { live } = this
    if (live?.event.eventPhase) return this.confirmed(live)
    if (!this.recent && !this.moved) return undefined
    const { event } = window
    if (event?.type !== 'hashchange') return undefined
    this.noteAddress()
    const { moved } = this
    const isIts = moved?.to === (event as HashChangeEvent).newURL && (moved.event ?? event) === event
    this.moved = isIts ? { ...moved, event } : undefined
    return this.moved?.gesture
  }

  /** The gesture that led to the present address, if nothing has come of that yet. */
  leadingHere(): Gesture | undefined {
    const { moved } = this
    this.moved = undefined
    return moved?.to === location.href && !moved.event ? moved.gesture : undefined
  }

  /** Which events the app reacts to says how a test must type. */
  private confirmed(live: { event: Event; gesture: Gesture }): Gesture {
    const { event, gesture } = live
    const { input, element } = gesture
    if (event.type === 'keydown' && input.action === 'fill') {
      const key = event as KeyboardEvent
      if (key.defaultPrevented || (key.key === 'Backspace' && textIn(element) === ''))
        live.gesture =
          this.key =
          this.recent =
            { ...gesture, row: undefined, filed: false, input: pressOf(gesture, key) }
    }
    if (live.gesture.input.action === 'fill') {
      if (event.type.startsWith('key')) input.keyed = true
      else if (event.type === 'change' || event.type === 'focusout') input.blurs = true
    } else if (this.typing?.element === element) this.typing = undefined
    return live.gesture
  }

  dispose(): void {
    clearTimeout(this.timer)
  }
}

const contentOf = (field: Element): Pick<Input, 'value' | 'withheld'> =>
  isPassword(field) ? { value: undefined, withheld: true } : { value: textIn(field) }

const pressOf = ({ target, element }: Gesture, event: KeyboardEvent): Input => ({
  action: 'press',
  ...target.place,
  ...keyOf(event, element),
})

function choiceIn(element: Element): Omit<Input, 'locator'> {
  if (isToggle(element)) return { action: element.checked ? 'check' : 'uncheck' }
  if (!(element instanceof HTMLSelectElement))
    return { action: 'upload', value: (element as HTMLInputElement).files?.[0]?.name }
  return { action: 'select', value: element.value, options: [...element.selectedOptions].map(({ label }) => label) }
}
