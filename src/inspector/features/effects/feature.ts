import type { Feature } from '../../feature'
import { Effects, type EffectsNeed } from './effects'

export function effectsFeature(core: EffectsNeed): Feature {
  const effects = new Effects(core)
  return {
    wrapAction: (next) => (name, state, payload, run) =>
      effects.on ? effects.holdDuring(() => next(name, state, payload, run)) : next(name, state, payload, run),
    onEntry: (entry, event) => effects.noteEvent(event, entry),
    configure: ({ recordEffects }) => effects.setOn(recordEffects),
    panelLeft: () => effects.setOn(false),
  }
}
