import { FRAME_OUT_OF_REACH } from '../../src/platform/advice'
import type { Params } from '../../src/protocol/commands'
import { evaluate } from './devtools'
import { call, target } from './session'

/** Shows an element in the Elements panel, or a function in Sources. */
export async function reveal(what: Params<'app.offer'>['what'], name: string): Promise<void> {
  await call('app.offer', { what, name })
  const document = target.peek()?.document
  if (!document || !(await evaluate(document, 'inspectOffered'))) {
    throw new Error(FRAME_OUT_OF_REACH)
  }
}
