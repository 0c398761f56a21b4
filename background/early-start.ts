import { runAtPageStart } from '../src/platform/page-start'
import { EARLY_INSPECTOR_FILE } from '../src/protocol/hook'

/** The sites under inspection. An injection on request comes too late for their next start-up. */
const sites = new Set<string>()
let queue: Promise<void> = Promise.resolve()

function update(): void {
  // If this fails, the inspector is still injected on request, and marks the events that it missed.
  queue = queue.then(() => runAtPageStart(EARLY_INSPECTOR_FILE, [...sites])).catch(console.warn)
}

export function startEarlyAt(url: string): Promise<void> {
  const { protocol, hostname } = new URL(url)
  const site = `${protocol}//${hostname}/*`
  if (/^(https?|file):/.test(site) && !sites.has(site)) {
    sites.add(site)
    update()
  }
  return queue
}

export function stopStartingEarly(): void {
  sites.clear()
  update()
}
