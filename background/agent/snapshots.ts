import { check } from '../../src/protocol/messages'
import { type AgentParams, type SnapshotMethod, TOOLS } from '../../src/protocol/tools'
import { Shelf } from '../../src/snapshots/shelf'
import { snapshotStorage } from '../../src/snapshots/storage'
import type { SharedTarget } from './shared-tab'

type Handler<M extends SnapshotMethod> = (shelf: Shelf, params: AgentParams<M>, to: SharedTarget) => Promise<unknown>

const SUCCESS = { success: true }

const HANDLERS: { [M in SnapshotMethod]: Handler<M> } = {
  listSnapshots: async (shelf) =>
    (await shelf.list()).map(({ name, savedAt }) => ({ name, savedAt: new Date(savedAt).toISOString() })),
  async saveSnapshot(shelf, { name, replace = false }, target) {
    await shelf.save(name, await target.tab.client.call(target, 'saved.capture', {}), replace)
    return SUCCESS
  },
  async loadSnapshot(shelf, params, target) {
    const { name, state } = await shelf.get(params.name)
    const load = { command: 'saved.load', params: { name, state } }
    return { ...SUCCESS, ...(await target.tab.client.call(target, 'agent.write', load)) }
  },
  async deleteSnapshot(shelf, { name }) {
    await shelf.delete(name)
    return SUCCESS
  },
}

/** Snapshots are in the extension's storage, which a page cannot reach, so the background answers for them. */
export function answerSnapshots(target: SharedTarget, method: SnapshotMethod, params: object): Promise<unknown> {
  target.tab.requireAllowed(method, params)
  const checked = check(TOOLS[method].params, params, `Bad parameters for ${method}`)
  return HANDLERS[method](new Shelf(snapshotStorage(target.document.url)), checked as never, target)
}
