import type { AppObject } from '../../../vio/types'
import { bounded } from '../../core/agent-json'
import type { Core } from '../../core/core'
import type { Feature } from '../../feature'

type Tools = 'see' | 'act' | 'assert'

/** Lets an agent look at the page and use it. */
export function driverFeature({ app }: Pick<Core, 'app'>): Feature<never, Tools> {
  function offered<Name extends Tools>(name: Name): NonNullable<AppObject[Name]> {
    const method = app.raw[name]
    if (!method)
      throw new Error(
        `This app does not offer ${name}(). It needs nested Vio, and an app object in a global or passed to register().`,
      )
    return method
  }

  return {
    tools: {
      see: async (params) => bounded(await offered('see')(params)),
      act: async ({ ref, action, value }) => bounded(await offered('act')(ref, action, value)),
      assert: async (params) => bounded(await offered('assert')(params)),
    },
  }
}
