import { messageOf } from '../values/reading/kind'

export type DebuggerSession = chrome.debugger.DebuggerSession

/** Attaches for as long as `work` takes. */
export async function withDebugger(tabId: number, work: (session: DebuggerSession) => Promise<void>): Promise<void> {
  try {
    await chrome.debugger.attach({ tabId }, '1.3')
  } catch (error) {
    throw new Error(`Chrome refused the debugger: ${messageOf(error)}`)
  }
  try {
    await work({ tabId })
  } finally {
    await chrome.debugger.detach({ tabId })
  }
}

export const sendCommand = (
  session: DebuggerSession,
  method: string,
  params: Record<string, unknown>,
): Promise<unknown> => chrome.debugger.sendCommand(session, method, params)

/** Returns the way to stop. */
export function watchEvents(session: DebuggerSession, listener: (method: string, params?: object) => void): () => void {
  const hear = (source: DebuggerSession, method: string, params?: object): void => {
    if (source.tabId === session.tabId && source.sessionId === session.sessionId) listener(method, params)
  }
  chrome.debugger.onEvent.addListener(hear)
  return () => chrome.debugger.onEvent.removeListener(hear)
}
