import type { Entry } from '../../../history/entry'
import { isOfKind, searchText, textFilter } from '../../../history/filter'
import { differencesOf, isInDoubt, rowOf, summarize } from '../../../history/rows'
import { LIMITS } from '../../../limits'
import { oneLine } from '../../../problems/text'
import { LONGEST_WAIT_MS } from '../../../protocol/agent'
import type { AgentParams } from '../../../protocol/tools'
import { clip } from '../../../values/reading/preview'
import { type Json, toJson } from '../../../values/saving/json'
import { writeJson } from '../../../write-json'
import type { Core } from '../../core/core'

const DEFAULT_EVENTS = 50
const VALUE = { maxChars: 600 }

type Query = Omit<AgentParams<'getEvents'>, 'limit'>

function matcher({ type, kind, filter }: Query): (entry: Entry) => boolean {
  const matchesText = textFilter(filter ?? '')
  return (entry) =>
    (type ?? entry.type) === entry.type &&
    isOfKind(entry, kind ?? entry.kind) &&
    (!filter || matchesText(searchText(rowOf(entry))))
}

function describe(entry: Entry): Json {
  const row = rowOf(entry)
  const changes = differencesOf(entry)
    .slice(0, LIMITS.changesPerRow)
    .map(({ where, run: _run, ...sides }) => ({
      path: clip(where, LIMITS.previewChars),
      ...Object.fromEntries(Object.entries(sides).map(([side, value]) => [side, toJson(value, VALUE)])),
    }))
  return {
    seq: row.seq,
    timestamp: row.time,
    type: row.type,
    summary: summarize(row),
    ...(entry.payload !== undefined && { payload: toJson(entry.payload, VALUE) }),
    ...(changes.length > 0 && { changes }),
    ...(row.more && { $cut: `${row.more} more changes; read the value itself` }),
    ...(entry.failure && { failure: oneLine(entry.failure) }),
    ...(row.origin && { by: row.origin }),
    ...(row.parent && { parent: row.parent }),
    ...(isInDoubt(row) && { mayBeIncomplete: true }),
  }
}

export function eventsSince(
  { recorder: { log } }: Pick<Core, 'recorder'>,
  { limit = DEFAULT_EVENTS, ...query }: AgentParams<'getEvents'>,
): Json {
  const from = query.cursor ?? 0
  if (from > log.last)
    throw new Error(
      `The cursor ${from} is from before a reload: this history ends at ${log.last}. Start again without one.`,
    )
  const matches = matcher(query)
  const events: Json[] = []
  let [cursor, room] = [Math.max(from, log.first - 1), LIMITS.agentChars as number]
  for (; cursor < log.last && events.length < limit && room > 0; cursor++) {
    const entry = log.get(cursor + 1)
    if (!matches(entry)) continue
    const event = describe(entry)
    room -= writeJson(event).length
    if (room > 0 || events.length === 0) events.push(event)
    else break
  }
  return {
    events,
    cursor,
    ...(from < log.first - 1 && { missing: `Events before ${log.first} are no longer in the history.` }),
    ...(cursor < log.last && { $cut: `${log.last - cursor} later events; call again with this cursor` }),
  }
}

/** Waits for a short while only. The server calls again with the cursor until its own time is up. */
export async function nextEvent(
  { recorder: { log }, feed }: Pick<Core, 'recorder' | 'feed'>,
  { timeoutMs, ...query }: AgentParams<'waitForEvent'>,
): Promise<Json> {
  const matches = matcher(query)
  let cursor = Math.min(query.cursor ?? log.last, log.last)
  let timer: ReturnType<typeof setTimeout> | undefined
  const timeUp = new Promise<'time up'>((resolve) => {
    timer = setTimeout(() => resolve('time up'), Math.min(timeoutMs ?? LONGEST_WAIT_MS, LONGEST_WAIT_MS))
  })
  try {
    do {
      const entry = log.after(cursor).find(matches)
      if (entry) return { event: describe(entry), cursor: entry.seq }
      cursor = log.last
    } while ((await Promise.race([new Promise<void>((resolve) => feed.afterChange(resolve)), timeUp])) !== 'time up')
    return { event: null, cursor }
  } finally {
    clearTimeout(timer)
  }
}
