import { liveLog } from '../model/event-log'
import { act, app } from '../model/session'
import { selected } from './state'

export async function clearHistory(): Promise<void> {
  if (app.value) await act('history.clear', {})
  liveLog.clearPreserved(!app.value)
  selected.value = null
}
