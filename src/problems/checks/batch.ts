import type { AppInfo } from '../../protocol/shapes'
import { ownValue } from '../../values/reading/kind'
import { brief } from '../../values/reading/preview'
import { BATCH_ACTIONS } from '../../vio/batch'
import { code } from '../text'

/** What keeps Vio from running an operation as it was meant, as the end of a sentence about it. */
export function formFault(operation: unknown, generation: AppInfo['generation']): string | undefined {
  const [action, target, payload] = ['action', 'target', 'payload'].map((key) => ownValue(operation, key))
  if (!BATCH_ACTIONS.includes(action as string))
    return `has ${code(brief(action))} as its \`action\`, which Vio does not know`
  if (action !== 'dispatch') return undefined
  if (typeof ownValue(payload, 'action') !== 'string')
    return typeof target === 'string'
      ? `names ${code(target)} in \`target\`, where Vio does not look`
      : 'names no action where Vio looks for one'
  const dropped = generation === 'flat' && ownValue(payload, 'payload') !== undefined
  return dropped && ownValue(payload, 'value') === undefined
    ? 'gives its value as `payload`, and this version of Vio reads only `value`'
    : undefined
}
