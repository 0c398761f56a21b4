import type { Finding, Named } from '../../protocol/problems'
import { code, listed } from '../text'

export function componentThrew(component: Named, phase: string): Finding {
  const name = code(component.name)
  if (phase !== 'render') {
    return {
      kind: 'hook-error',
      component,
      title: `${name} threw in ${phase === 'cleanup' ? 'the cleanup that its `onMount` returned' : code(phase)}`,
      fix: 'The rest of the hook did not run, nor did the rest of that update. Fix the cause, or catch the error inside the hook.',
    }
  }
  return {
    kind: 'render-error',
    component,
    title: `${name} threw while rendering`,
    fix: 'Its part of the page was not drawn again. The event has the props and state that it failed on: look for a value that is missing, or is not of the expected type.',
  }
}

export const rendersNothing = (component: Named, output: null | undefined): Finding => ({
  kind: 'render-error',
  component,
  title: `${code(component.name)} returned ${output === null ? 'null' : 'nothing'} from its render`,
  fix: "This version of Vio throws on that, and the page stays as it was. Always return a node, such as `{ tag: 'span' }`, or leave the component out in its parent.",
})

export const drawingThrew = (component: Named | undefined): Finding => ({
  kind: 'render-error',
  component,
  title: `${component ? code(component.name) : "The route's component"} could not be drawn`,
  fix: 'Start at the first line of the stack. If that is inside Vio, a render returned something that Vio cannot draw: check each `tag`, and that `children` is an array.',
})

export const alreadyUnmounted = (id: string): Finding => ({
  kind: 'no-component',
  title: `State was set on ${code(id)}, which is not mounted`,
  fix: 'If a timer, a request or a listener outlived its component, stop it in the cleanup that `onMount` returns. If you stored the id, read it again, because it can change at each mount.',
})

export const listenerThrew = (type: string): Finding => ({
  kind: 'listener-error',
  title: `A listener for ${code(type)} threw`,
  fix: 'The rest of the listener did not run, and in some versions of Vio later listeners miss the event. A listener gets `{ type, payload }`, so check what it reads from that.',
})

/** `steps` are the events that keep coming. */
export const updateLoop = (steps: readonly string[], component?: Named): Finding => ({
  kind: 'update-loop',
  component,
  title: `An update loop${steps.length > 0 ? `: ${listed(steps)} kept repeating` : ' never came to an end'}`,
  fix: 'A render, an `onUpdate` or a listener changes state each time that it runs, which runs it again. Make the change only if the value differs, and never in a render.',
})

export const stateMutated = (component: Named, path: string): Finding => ({
  kind: 'state-mutated',
  suspicion: true,
  component,
  title: `${code(path)} in the state of ${code(component.name)} was changed in place, so the page may be out of date`,
  fix: 'Vio renders after `setState`, and does not notice a change made in place. Pass the new value to `setState`.',
})

const ONLY_ROUTES = "In this version of Vio, only a route's component keeps state and runs hooks."

export const childHooks = (component: Named, hooks: readonly string[]): Finding => ({
  kind: 'child-hook',
  component,
  title: `${listed(hooks)} of ${code(component.name)} never ${hooks.length > 1 ? 'run' : 'runs'}, because it is a child`,
  fix: `${ONLY_ROUTES} Move that code to the hooks of the route's component.`,
})

export const childState = (component: Named, key: string): Finding => ({
  kind: 'child-state',
  suspicion: true,
  component,
  title: `${code(component.name)} seems to change its ${code(key)}, but as a child it has no state of its own`,
  fix: `${ONLY_ROUTES} A child starts from its defaults at each render. Keep the value in the store or in the route's component, and pass it as a prop.`,
})

export const propHidesState = (component: Named, key: string, seen: boolean): Finding => ({
  kind: 'prop-hides-state',
  suspicion: !seen,
  component,
  title: seen
    ? `${code(component.name)} set its ${code(key)}, but a prop of that name hides it`
    : `${code(component.name)} seems to change its ${code(key)}, but a prop of that name hides it`,
  fix: 'A render gets state and props in one object, and the prop wins. Rename one of them, or have the parent change the prop.',
})

export const arrayChild = (component: Named, parentTag: string): Finding => ({
  kind: 'not-drawn',
  component,
  title: `${code(component.name)} has an array among the children of a ${code(`<${parentTag}>`)}, and it is not drawn`,
  fix: 'This version of Vio does not look inside an array in `children`. Spread the array: `children: [first, ...items.map(toNode)]`.',
})

export const functionTag = (component: Named, name: string): Finding => ({
  kind: 'not-drawn',
  component,
  title: `${code(component.name)} uses ${name ? `the function ${code(name)}` : 'a function'} as a tag, and it is not drawn`,
  fix: 'In this version of Vio, a tag must be a string or a component. Call the function, or make it a component with `defineComponent({ name, render })`.',
})

export const missingTag = (component: Named): Finding => ({
  kind: 'not-drawn',
  component,
  title: `${code(component.name)} has a child with no tag, and it is not drawn`,
  fix: 'Each child must be text, a number or a `{ tag }`. Check that the component is imported, and that no object stands where its text should.',
})

export const duplicateKey = (component: Named, key: string, keysCount: boolean): Finding => ({
  kind: 'duplicate-key',
  suspicion: !keysCount,
  component,
  title: `${code(component.name)} gives the key ${code(key)} to more than one child${keysCount ? '' : ', which may mean a repeated id'}`,
  fix: `${
    keysCount
      ? 'Each child after the first is created again at every render, and loses its state and its focus.'
      : 'This version of Vio ignores keys, but one that uses them would create those children again at every render.'
  } Give each child a key that no sibling has.`,
})

export const listenerLeak = (component: Named, type: string, target: 'app' | 'window' | 'document'): Finding => ({
  kind: 'listener-leak',
  suspicion: true,
  component,
  title: `${code(component.name)} adds a ${code(type)} listener to ${code(target)} at each mount, and seems never to remove it`,
  fix: `The old ones go on running, once more for each mount. Return a cleanup from \`onMount\`: ${
    target === 'app'
      ? '`return app.on(type, listener)`'
      : `\`return () => ${target}.removeEventListener(type, listener)\``
  }.`,
})
