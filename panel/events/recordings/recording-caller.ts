import { changesTo, statePathInPast } from '../../../src/history/path-changes'
import type { HistoryReader } from '../../../src/history/reader'
import type { Handlers } from '../../../src/protocol/commands'
import type { Source } from '../../../src/protocol/shapes'
import { valueAt } from '../../../src/values/reading/children'
import { readTree } from '../../../src/values/reading/tree'
import { copyText } from '../../../src/values/typing/copy-text'
import type { Caller } from '../../model/session'

const NEEDS_APP = 'A recording cannot do this. It needs the live app.'

function rootOf(history: HistoryReader, source: Source): unknown {
  if (!('seq' in source)) throw new Error(NEEDS_APP)
  return history.value(source)
}

const handlersFor = (
  history: HistoryReader,
): Handlers<'history.detail' | 'history.changesTo' | 'values.read' | 'values.text'> => ({
  'history.detail': ({ seq }) => ({ ...history.detail(seq), replayable: false, undoable: false }),
  'history.changesTo': ({ path }) => changesTo(history.log, history.present(), statePathInPast(path)),
  'values.read': ({ source, open, filter }) => readTree(rootOf(history, source), { open, filter }),
  'values.text': ({ source, path }) => copyText(valueAt(rootOf(history, source), path)),
})

/** Answers the commands that browsing needs from a recording, so the views do not know the difference. */
export function callerFor(history: HistoryReader): Caller {
  const handlers = handlersFor(history)
  return async (command, params) => {
    if (!Object.hasOwn(handlers, command)) throw new Error(NEEDS_APP)
    return handlers[command as keyof typeof handlers](params as never) as never
  }
}
