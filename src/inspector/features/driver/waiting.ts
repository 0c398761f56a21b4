const QUIET_MS = 40
const LONGEST_MS = 500

export const pause = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms))

/** Waits until `progress` stands still, so that a step is told with what follows it: a hashchange, a promise, a short timer. */
export async function untilQuiet(progress: () => unknown): Promise<void> {
  const end = performance.now() + LONGEST_MS
  let before: unknown
  do {
    before = progress()
    await pause(QUIET_MS)
  } while (progress() !== before && performance.now() < end)
}
