import { effect, signal, untracked } from '@preact/signals'
import { reloadPage } from '../../../src/platform/devtools'
import { originOf } from '../../../src/protocol/origin'
import { type AppTarget, LinkError } from '../../../src/protocol/tab-client'
import { messageOf } from '../../../src/values/reading/kind'
import { report } from '../../model/alerts'
import { client, tab } from '../../model/connection'
import { call, refresh, unlessLinkLost } from '../../model/session'
import { forgetKept, keepSwitch, readKept, writeKept } from './kept-storage'
import { showOutcome } from './outcome'

const NO_TIMEOUT = Number.POSITIVE_INFINITY

export const keeping = signal(false)

/** By app id. An app has `begun` once it is past the point where an earlier state could be put into it. */
const [begun, followed, discarded] = [new Set<string>(), new Set<string>(), new Set<string>()]

/** What an app is known by after a reload. The origin is part of it, so no state ever goes to another site. */
function placeOf({ app, document }: AppTarget): string {
  const page = ({ document: { url, frameId } }: Pick<AppTarget, 'document'>): string =>
    `${originOf(url)} ${URL.parse(url)?.pathname} ${frameId === 0}`
  const alike = tab.peek().apps.filter((each) => each.app.name === app.name && page(each) === page({ document }))
  return `${page({ document })} ${app.name} ${alike.findIndex((each) => each.app.id === app.id)}`
}

async function restore(target: AppTarget, place: string): Promise<void> {
  const kept = await readKept(place)
  // A page that comes back from the back/forward cache has its state already.
  if (!kept || kept.document === target.document.id) return
  const outcome = { app: target.app.id, kept: true }
  try {
    if ('refusal' in kept.captured) throw new Error(kept.captured.refusal)
    const { restored, notes } = await client.call(target, 'saved.restore', kept.captured, NO_TIMEOUT)
    showOutcome({ ...outcome, text: [`Restored ${restored} from before the reload.`, ...notes].join(' ') })
  } catch (error) {
    if (error instanceof LinkError) throw error
    const text = `The state from before the reload was not restored, so the app has its fresh state. ${messageOf(error)}`
    if (keeping.peek()) showOutcome({ ...outcome, failed: true, text })
  }
  refresh()
}

async function follow(target: AppTarget): Promise<void> {
  const [{ id }, place] = [target.app, placeOf(target)]
  followed.add(id)
  try {
    if (!begun.has(id)) await restore(target, place)
    begun.add(id)
    // It asks again after each answer, as the page may stay after all.
    while (keeping.peek()) {
      const captured = await client.call(target, 'saved.atUnload', {}, NO_TIMEOUT)
      if (!captured) return
      if (discarded.has(id)) continue
      const kept = { place, document: target.document.id }
      await writeKept({ ...kept, captured }).catch((error) =>
        writeKept({ ...kept, captured: { refusal: `The browser refused to store it: ${messageOf(error)}` } }),
      )
    }
  } catch (error) {
    if (tab.peek().apps.some(({ app }) => app.id === id)) unlessLinkLost(error)
  } finally {
    followed.delete(id)
  }
}

export async function setKeeping(on: boolean): Promise<void> {
  keeping.value = on
  try {
    // A state that is too large is refused now, and not only when it would be missed.
    if (on) await call('saved.capture', {}).catch((error) => error instanceof LinkError || Promise.reject(error))
  } catch (error) {
    keeping.value = false
    throw error
  } finally {
    await keepSwitch.write(keeping.peek())
  }
}

/** Only a real reload is fresh in all that the app keeps outside Vio, and asks its server again. */
export async function startFresh(): Promise<void> {
  for (const { app } of tab.peek().apps) discarded.add(app.id)
  await forgetKept()
  reloadPage()
}

/** While the switch is on, saves the state of every app in the tab as its page goes, and gives it to the next. */
export async function keepStateOnReload(): Promise<void> {
  keeping.value = (await keepSwitch.read()) === true
  effect(() => {
    if (keeping.value) return
    for (const target of tab.peek().apps)
      if (followed.has(target.app.id)) client.call(target, 'saved.stop', {}).catch(unlessLinkLost)
    forgetKept().catch(report)
  })
  // What an earlier panel left is older than the app that is running now.
  if (keeping.peek()) await forgetKept()
  effect(() => {
    const targets = keeping.value ? tab.value.apps : []
    for (const target of targets) if (!followed.has(target.app.id)) void untracked(() => follow(target))
  })
}
