// Helpers for writing components that behave alike on both generations of Vio.
import { defineComponent } from '@atrotos/vio'

/** A node descriptor. Flat Vio does not flatten lists of children, so this does. */
export const h = (tag, props, ...children) => ({ tag, props: props ?? {}, children: children.flat() })

/** A child component, with a key if it is one of a list. */
export const use = (tag, props = {}, key) => ({ tag, props, key })

/** A route's component: the only kind with local state on flat Vio, whose render gets no context to set it with. */
export function definePage({ view, ...def }) {
  let context
  return defineComponent({
    ...def,
    render: (state) => view(state, (partial) => context.setState(partial)),
    onMount(mounted) {
      context = mounted
      return def.onMount?.(mounted)
    },
  })
}
