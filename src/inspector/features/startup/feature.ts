import type { Handlers } from '../../../protocol/commands'
import type { Feature } from '../../feature'
import type { Page } from '../../page/page'

/** Reload and profile. */
export function startupFeature(
  { handover, received }: Pick<Page, 'handover' | 'received'>,
  profiler: Handlers<'profiler.record'>,
): Feature<'startup.profile'> {
  return {
    onStart: () => void (received.profile && profiler['profiler.record']({ on: true })),
    commands: {
      'startup.profile'() {
        handover.update({ profile: true }, true)
        // The answer must leave before the page does.
        setTimeout(() => location.reload())
      },
    },
  }
}
