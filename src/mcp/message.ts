import { getHeapStatistics } from 'node:v8'
import * as v from 'valibot'
import { LIMITS } from '../limits'

/** Vio's own client sends whole states: the event history of a 10,000-row store comes to 136 MB. */
export const LARGEST_MESSAGE_BYTES = 256 * 1024 * 1024
export const TOO_LARGE = 'The answer was too large to read. Through the Vio Panel extension, it comes in pages.'

const HEAP_BYTES_PER_VALUE = 64
const [COMMA, BRACKET, BRACE] = Buffer.from(',[{')

const Text = v.fallback(v.optional(v.pipe(v.string(), v.maxLength(2_000))), undefined)
const Hello = v.object({ client: Text, url: Text, title: Text })
export type Hello = v.InferOutput<typeof Hello>

const PeerMessage = v.union([
  v.object({ id: v.number(), error: v.optional(v.unknown()), result: v.optional(v.unknown()) }),
  v.object({ hello: Hello }),
])
export type PeerMessage = v.InferOutput<typeof PeerMessage>

/** Running out of heap cannot be caught, so the cost of parsing is estimated first. */
function fitsInHeap(data: Buffer): boolean {
  let values = 0
  for (let at = 0; at < data.length; at++) {
    const byte = data[at]
    if (byte === COMMA || byte === BRACKET || byte === BRACE) values++
  }
  return values * HEAP_BYTES_PER_VALUE + data.length * 3 < getHeapStatistics().heap_size_limit * 0.8
}

/** Undefined for what is malformed, or is large and answers no call that is still waiting. */
export function readPeerMessage(data: Buffer, isAwaited: (id: number) => boolean): PeerMessage | undefined {
  if (data.length > LIMITS.messageChars) {
    const id = Number(/^\s*\{\s*"id"\s*:\s*(\d+)/.exec(data.toString('latin1', 0, 64))?.[1])
    if (!isAwaited(id)) return undefined
    if (!fitsInHeap(data)) return { id, error: TOO_LARGE }
  }
  try {
    return v.parse(PeerMessage, JSON.parse(data.toString()))
  } catch {
    return undefined
  }
}
