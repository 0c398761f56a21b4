// Runs in the page: a session on `window.vio`, asked for its status as often as a panel would ask.
import { Session } from '../../src/inspector/session.ts'
import { VioApp } from '../../src/vio/app.ts'
import { reachInternals } from '../../src/vio/reach.ts'

const STATUS_MS = 100

const page = { muted: new WeakSet(), received: { globals: [] }, handover: { update() {} }, errors: [] }
const session = new Session(new VioApp(vio, reachInternals(vio), 'vio'), page)
// The Components view is the first that a panel shows.
session.core.tree.list()
window.inspectorStatus = () => session.run('app.status', {}, 'panel')
setInterval(inspectorStatus, STATUS_MS)

let asking
/** Asks for a component's reads as its details would or, with no name, stops. */
window.showReads = (name) => {
  clearInterval(asking)
  session.panelLeft()
  if (!name) return
  const { id } = session.core.tree.list().find(({ node }) => node.name === name).node
  const ask = () => session.run('reads.keys', { id }, 'panel')
  asking = setInterval(ask, STATUS_MS)
  ask()
}
