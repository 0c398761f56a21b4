import type { Answer, Read } from '../../../protocol/areas/view'
import type { CommandsOf, Handlers } from '../../../protocol/commands'
import { messageOf } from '../../../values/reading/kind'
import { writeJson } from '../../../write-json'
import type { Feature } from '../../feature'

/** However fast events come, the view is read with them no more often than this. */
const REST_MS = 100
const MOST_KEPT = 200

export type RunCommand = (command: string, params: unknown) => unknown

/** Answers all that a view reads at once, and leaves out what has not changed. */
export function viewFeature(run: RunCommand, history: Handlers<'history.poll'>): Feature<CommandsOf<'view'>> {
  const sent = new Map<number, string>()
  let lastTag = 0
  let readAt = 0
  let follows = 0

  function answer({ command, params, tag = 0 }: Read): Answer {
    try {
      const result = run(command, params)
      const text = writeJson(result)
      if (sent.get(tag) === text) return 0
      sent.delete(tag)
      sent.delete(lastTag - MOST_KEPT)
      sent.set(++lastTag, text)
      return { tag: lastTag, result }
    } catch (error) {
      return { error: messageOf(error) }
    }
  }

  function answerAll(reads: Read[]): Answer[] {
    readAt = performance.now()
    return reads.map(answer)
  }

  return {
    panelLeft: () => sent.clear(),
    commands: {
      'view.read': ({ reads }) => answerAll(reads),
      async 'view.follow'({ reads, ...cursor }) {
        const turn = ++follows
        const rows = await history['history.poll'](cursor)
        // The client has given up on any earlier call, and reads on at once where rows are left over.
        const wanted = turn === follows && reads.length > 0 && (rows.rows.at(-1)?.seq ?? rows.last) === rows.last
        return wanted && performance.now() - readAt >= REST_MS ? { ...rows, answers: answerAll(reads) } : rows
      },
    },
  }
}
