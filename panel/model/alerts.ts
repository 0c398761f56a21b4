import { signal } from '@preact/signals'
import { messageOf } from '../../src/values/reading/kind'

const NOTICE_MS = 6_000

/** The error of the last command that had no place of its own to show it. */
export const problem = signal<string | null>(null)
export const notice = signal('')
let noticeTimer: ReturnType<typeof setTimeout> | undefined

export function report(error: unknown): void {
  problem.value = messageOf(error)
}

export function tell(text: string): void {
  notice.value = text
  clearTimeout(noticeTimer)
  noticeTimer = setTimeout(() => tell(''), NOTICE_MS)
  if (text === '') clearTimeout(noticeTimer)
}

/** Runs what a person asked for, and shows the error if it fails. */
export async function attempt(run: () => unknown): Promise<void> {
  problem.value = null
  try {
    await run()
  } catch (error) {
    report(error)
  }
}
