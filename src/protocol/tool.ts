import * as v from 'valibot'
import { Count } from './shapes'

export const about = <S extends v.GenericSchema>(schema: S, text: string): v.GenericSchema<v.InferOutput<S>> =>
  v.pipe(schema, v.description(text))
export const maybe = <S extends v.GenericSchema>(
  schema: S,
  text: string,
): v.OptionalSchema<v.GenericSchema<v.InferOutput<S>>, undefined> => v.optional(about(schema, text))

// Unlike v.record, this keeps keys such as `constructor`, which are ordinary keys in an app's state.
export const Fields = v.pipe(
  v.unknown(),
  v.check((input) => typeof input === 'object' && input !== null && !Array.isArray(input), 'Expected an object'),
  v.metadata({ type: 'object' }),
) as v.GenericSchema<Record<string, unknown>>

/** Some clients send every argument that has no type as a string, so that 8 would arrive as "8". */
export const AnyJson = v.pipe(
  v.unknown(),
  v.metadata({
    anyOf: [
      ...['string', 'number', 'boolean', 'null', 'object'].map((type) => ({ type })),
      { type: 'array', items: {} },
    ],
  }),
)

/** In milliseconds. Clients give up on a call after a minute. */
export const Wait = v.pipe(Count, v.maxValue(55_000))

interface Tool<P extends v.ObjectEntries> {
  /** Its name over MCP. */
  name: string
  description: string
  params: v.ObjectSchema<P, undefined>
  writes: boolean
  /** It writes, but nothing of the app's or the developer's is lost by it. */
  reversible: boolean
}

export const reads = <P extends v.ObjectEntries>(name: string, description: string, params: P): Tool<P> => ({
  name,
  description,
  params: v.object(params),
  writes: false,
  reversible: false,
})
export const writes: typeof reads = (...tool) => ({ ...reads(...tool), writes: true })
export const reverses: typeof reads = (...tool) => ({ ...writes(...tool), reversible: true })
