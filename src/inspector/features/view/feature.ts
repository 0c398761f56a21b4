import { type Answer, type Cursor, FOLLOW_MS, type Read } from '../../../protocol/areas/view'
import type { CommandsOf, Params, Result } from '../../../protocol/commands'
import { type Replies, Series } from '../../../protocol/series'
import { messageOf } from '../../../values/reading/kind'
import type { Undo } from '../../../wrap'
import { writeJson } from '../../../write-json'
import type { Core } from '../../core/core'
import type { Feature } from '../../feature'

/** However fast events come, the view is read with them no more often than this. */
const REST_MS = 100
const MOST_KEPT = 200

export type RunCommand = (command: string, params: unknown) => unknown

/** Answers all that a view reads at once, and leaves out what has not changed. */
export function viewFeature(
  { feed, catchUp }: Pick<Core, 'feed' | 'catchUp'>,
  run: RunCommand,
): Feature<CommandsOf<'view'>> {
  const sent = new Map<number, string>()
  let lastTag = 0
  let readAt = 0
  const waiting = new Map<string, Undo>()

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
    const answers = reads.map(answer)
    // Counted from the end, so that a slow view still leaves the app its rest.
    readAt = performance.now()
    return answers
  }

  function follow({ client, reads, ...start }: Params<'view.follow'>, replies: Replies<Result<'view.follow'>>): void {
    const until = performance.now() + FOLLOW_MS
    let cursor: Cursor = start

    function tell(): void {
      waiting.delete(client)
      try {
        catchUp()
        const news = feed.read(cursor)
        const now = performance.now()
        // In a rush of events the client sets the pace, and reads on at once where rows are left over.
        const lone = (news.rows.at(-1)?.seq ?? news.last) === news.last && now - readAt >= REST_MS
        const answers = lone ? answerAll(reads) : undefined
        const more = lone && now < until
        replies.send({ ...news, answers }, more)
        if (!more) return
        cursor = { after: news.last, revision: news.revision }
        answers?.forEach((answer, at) => {
          if (answer !== 0) (reads[at] as Read).tag = 'tag' in answer ? answer.tag : undefined
        })
        wait()
      } catch (error) {
        replies.fail(error)
      }
    }

    function wait(): void {
      if (feed.isCurrent(cursor)) waiting.set(client, feed.afterChange(tell))
      else tell()
    }

    waiting.get(client)?.()
    wait()
  }

  return {
    panelLeft() {
      for (const stopWaiting of waiting.values()) stopWaiting()
      waiting.clear()
      sent.clear()
    },
    commands: {
      'view.read': ({ reads }) => answerAll(reads),
      'view.follow': (params) => new Series((replies) => follow(params, replies)),
    },
  }
}
