import * as v from 'valibot'
import { LIMITS } from '../limits'
import { Count, StackFrame } from './shapes'

/** Each kind of problem, and what it is called. docs/problems.md has a heading for each, and a test checks that. */
export const PROBLEM_NAMES = {
  'action-error': 'An action throws',
  'unknown-action': 'Unknown action',
  'async-action': 'An async action',
  'action-result': 'An action returns no state',
  'partial-state': 'An action drops keys',
  'action-mutates': 'An action changes state in place',
  'state-mutated': 'State changes outside any action',
  'batch-form': 'A batch in the wrong form',
  'render-error': 'A render throws',
  'hook-error': 'A hook throws',
  'no-component': 'State is set on a component that is gone',
  'child-hook': 'A child has a hook that never runs',
  'child-state': 'A child has state that cannot change',
  'not-drawn': 'A child is not drawn',
  'prop-hides-state': 'A prop hides state',
  'duplicate-key': 'Duplicate keys',
  'update-loop': 'An update loop',
  'listener-error': 'A listener throws',
  'listener-leak': 'A listener is never removed',
  'no-route': 'No route matches',
  'guard-refused': 'A guard refuses',
  'guard-error': 'A guard throws',
  'guard-without-store': 'A guard never runs',
  'guard-answer': 'A guard allows by accident',
  'hidden-route': 'A route is hidden',
  'navigation-lost': 'A navigation is ignored',
  uncaught: 'An uncaught error',
} as const
export type ProblemKind = keyof typeof PROBLEM_NAMES
export const ProblemKind = v.picklist(Object.keys(PROBLEM_NAMES) as ProblemKind[])

/** There is no id for a component that never reached the page. */
const Named = v.object({ name: v.string(), id: v.optional(v.string()) })
export type Named = v.InferOutput<typeof Named>

/** One thing that went wrong. In its sentences, names from the app stand between backticks. */
export const Finding = v.object({
  kind: ProblemKind,
  /** What happened, and where. */
  title: v.string(),
  /** The error's own text, if there was an error. */
  message: v.optional(v.string()),
  /** What came of it, and what to do. */
  fix: v.string(),
  /** The app may mean to do this. */
  suspicion: v.optional(v.boolean()),
  frames: v.optional(v.array(StackFrame)),
  action: v.optional(v.string()),
  component: v.optional(Named),
  /** The component whose `onError` caught it. */
  boundary: v.optional(Named),
})
export type Finding = v.InferOutput<typeof Finding>

/** A finding and its repeats. `seq` is the event of the latest, while the history holds it. */
export const Problem = v.object({ ...Finding.entries, id: Count, count: Count, seq: v.optional(Count) })
export type Problem = v.InferOutput<typeof Problem>

export const Problems = v.pipe(v.array(Problem), v.maxLength(LIMITS.problemsOfKind * ProblemKind.options.length))

/** A component whose last render failed, or that shows its fallback for one that did, and that failure's event. */
export const FailedRender = v.object({ id: v.string(), seq: Count, caught: v.boolean() })
export type FailedRender = v.InferOutput<typeof FailedRender>
