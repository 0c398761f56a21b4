import { nearest } from '../../nearest'
import type { Finding } from '../../protocol/problems'
import { code, listed } from '../text'

const COPY = 'such as `{ ...state, items: [...state.items, item] }`'

export const actionThrew = (action: string): Finding => ({
  kind: 'action-error',
  action,
  title: `The action ${code(action)} threw`,
  fix: 'The store was not replaced, and the error went to the code that dispatched. Check the payload against what the action expects.',
})

export function unknownAction(name: string, actions: readonly string[]): Finding {
  const meant = nearest(name, actions)
  return {
    kind: 'unknown-action',
    title: `${code(name)} is not an action${meant === undefined ? '' : `. Did you mean ${code(meant)}?`}`,
    fix: `Correct the name, or add it to \`store.actions\`.${actions.length > 0 ? ` The store has ${listed(actions)}.` : ''}`,
  }
}

export const noStore = (name: string | undefined): Finding => ({
  kind: 'unknown-action',
  title: `${name === undefined ? 'An action' : code(name)} was dispatched, but the app has no store`,
  fix: 'Pass `store: { state, actions }` to `createApp`.',
})

export const asyncAction = (action: string): Finding => ({
  kind: 'async-action',
  action,
  title: `The action ${code(action)} is async, so it emptied the store`,
  fix: 'Vio does not wait for a promise: it takes the promise itself for the next state. Do the `await` outside the store, and then dispatch a plain action with the result.',
})

/** `got` is the type of what it returned. */
export const returnsNoState = (action: string, got: string, applied: boolean): Finding => ({
  kind: 'action-result',
  action,
  title: `The action ${code(action)} returned ${
    { undefined: 'nothing', null: 'null', array: 'an array' }[got] ?? `a ${got}`
  }, so ${applied ? 'the store lost its keys' : 'Vio refused it'}`,
  fix: 'An action must return the whole next state, on every path through it: `return { ...state, key: value }`. To change nothing, `return state`.',
})

export const dropsKeys = (action: string, lost: readonly string[]): Finding => ({
  kind: 'partial-state',
  suspicion: true,
  action,
  title: `The action ${code(action)} dropped ${listed(lost)} from the store, perhaps by mistake`,
  fix: 'What an action returns replaces the store, and is not merged into it. To keep the other keys, write `return { ...state, key: value }`.',
})

export const writesToFrozen = (action: string): Finding => ({
  kind: 'action-mutates',
  action,
  title: `The action ${code(action)} tried to change the store in place`,
  fix: `The store is frozen, so the action threw. Return a changed copy, ${COPY}.`,
})

/** `certain` is false where the change may have been made just before the action. */
export const changesInPlace = (action: string, path: string, certain: boolean): Finding => ({
  kind: 'action-mutates',
  suspicion: true,
  action,
  title: certain
    ? `The action ${code(action)} changed ${code(path)} in place, which may hide the change`
    : `${code(path)} was changed in place, perhaps by the action ${code(action)}`,
  fix: `It works here, but a listener's \`prev\` holds the change too, and a frozen store would throw. Return a changed copy, ${COPY}.`,
})

export const storeMutated = (path: string): Finding => ({
  kind: 'state-mutated',
  suspicion: true,
  title: `${code(path)} in the store was changed outside any action, so the page may be out of date`,
  fix: 'Vio renders after a dispatch, and does not notice a change made in place. Dispatch an action that returns the changed state.',
})

const OPERATION = "`{ action: 'dispatch', payload: { action: 'add', value: 1 } }`"

export const batchForm = (fault: string): Finding => ({
  kind: 'batch-form',
  title: `An operation of a batch ${fault}`,
  fix: `The form in Vio's MCP docs, with the action's name in \`target\`, does not work. Write a dispatch as ${OPERATION}.`,
})

export const idleBatch = (): Finding => ({
  ...batchForm(''),
  suspicion: true,
  title: 'A batch did nothing, so its operations may be in the wrong form',
})
