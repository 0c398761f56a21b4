// Describes what was thrown. Nothing here needs a session, or even an app.
import { captureStack, framesOf } from '../history/stack'
import type { Finding, Named } from '../protocol/problems'
import type { StackFrame } from '../protocol/shapes'
import { isObject, kindOf, messageOf } from '../values/reading/kind'
import { clip, errorParts, preview } from '../values/reading/preview'
import { appErrorIn, type Complaint, complaintIn, nameInId } from '../vio/errors'
import * as actions from './wording/actions'
import * as components from './wording/components'
import * as routes from './wording/routes'

const LONGEST_MESSAGE = 2_000

export type Thrown = Pick<Finding, 'message' | 'frames'>

function stackOf(error: unknown): string | undefined {
  try {
    const stack = isObject(error) ? (error as Error).stack : undefined
    return typeof stack === 'string' ? stack : undefined
  } catch {
    return undefined // Anything can be thrown, a hostile proxy too.
  }
}

function textOf(error: unknown): string {
  if (kindOf(error) !== 'error') return typeof error === 'string' ? error : preview(error)
  const { name, message } = errorParts(error as object)
  return name === 'Error' || name === 'VioError' ? message || name : [name, message].filter(Boolean).join(': ')
}

/** The message and the frames of the app's own error. */
export function readThrown(thrown: unknown): Thrown {
  const error = appErrorIn(thrown)
  return { message: clip(textOf(error), LONGEST_MESSAGE), frames: framesOf(stackOf(error)) }
}

/** The inspector's own frames use up an error's short stack, so this goes on with the code that is still running. */
export function withCallers(frames: readonly StackFrame[] = []): StackFrame[] {
  const placeOf = ({ url, line, column }: StackFrame): string => `${url}:${line}:${column}`
  const known = new Set(frames.map(placeOf))
  return [...frames, ...framesOf(captureStack()).filter((frame) => !known.has(placeOf(frame)))]
}

const isDispatch = ({ name }: StackFrame): boolean => /(^|\.)dispatch$/.test(name)

/** The first frames inside a dispatch are Vio's own. The app's begin with the code that dispatched. */
export function fromDispatcher(frames: StackFrame[]): StackFrame[] {
  const inner = frames.findIndex(isDispatch)
  const caller = frames.findIndex((frame, at) => at > inner && !isDispatch(frame))
  return frames.slice(Math.max(0, caller))
}

export const isStackOverflow = (message: string): boolean => /Maximum call stack size|too much recursion/.test(message)

export const isWriteToFrozen = (message: string): boolean =>
  /read.only property|is read-only|is not extensible|Cannot delete property|is non-configurable|non-writable/.test(
    message,
  )

/** What is known of the app, to say more than its error does. */
export interface Surroundings {
  actions?: readonly string[]
  component?(id: string): Named | undefined
}

function describeComplaint(complaint: Complaint, thrown: Thrown, known: Surroundings): Finding {
  const frames = thrown.frames && fromDispatcher(thrown.frames)
  switch (complaint.is) {
    case 'unknown action':
      return { ...actions.unknownAction(complaint.action, known.actions ?? []), frames }
    case 'no store':
      return { ...actions.noStore(complaint.action), frames }
    case 'mutation':
      return { ...actions.writesToFrozen(complaint.action), ...thrown }
    case 'no state':
      return { ...actions.returnsNoState(complaint.action, complaint.got, false), frames }
    case 'batch form':
      return { ...actions.batchForm('names no action where Vio looks for one'), ...thrown }
    case 'no instance':
      return { ...components.alreadyUnmounted(complaint.id), ...thrown }
    case 'update loop':
      return { ...components.updateLoop([]), ...thrown }
    case 'redirect loop':
      return { ...routes.redirectLoop(complaint.path), ...thrown }
    case 'component': {
      const component = known.component?.(complaint.id) ?? { name: nameInId(complaint.id) }
      return { ...components.componentThrew(component, complaint.phase), ...thrown }
    }
  }
}

/** For an error of Vio's own making, what it means. For any other, nothing. */
export function describeVioError(error: unknown, known: Surroundings = {}): Finding | undefined {
  const complaint = complaintIn(messageOf(error))
  return complaint && describeComplaint(complaint, readThrown(error), known)
}

/** For an error that reached the page, with nothing else known of where it came from. */
export function describeUncaught(error: unknown, rejected: boolean, known: Surroundings = {}): Finding {
  const thrown = readThrown(error)
  const fix = isWriteToFrozen(thrown.message ?? '')
    ? 'The code tried to change a frozen object. If it is part of the store, which Vio may freeze, dispatch an action that returns a changed copy.'
    : rejected
      ? 'A promise failed and nothing handled that. Fix the cause, or add a `catch`.'
      : 'The code after the error did not run. Start at the first line of the stack.'
  const title = rejected ? 'Unhandled rejection' : 'Uncaught error'
  return describeVioError(error, known) ?? { kind: 'uncaught', title, fix, ...thrown }
}
