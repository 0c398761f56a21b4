import * as v from 'valibot'

export const MOST_PATHS = 5_000
const CHOICES_VERSION = 1

/** Why a value is taken for a secret, and how the panel says so. */
export const REASONS = {
  name: 'named like a secret',
  jwt: 'a JWT',
  bearer: 'an authorization value',
  key: 'an API key or private key',
  card: 'a card number',
  copy: 'repeats a masked value',
} as const
export type Reason = keyof typeof REASONS

/** One path of a recording. `reason` is there even if the user has unmasked it. Only a harmless path has a `sample`. */
const PathReport = v.object({
  path: v.string(),
  reason: v.optional(v.picklist(Object.keys(REASONS) as Reason[])),
  /** The secrets are only a part of what is there. */
  partly: v.optional(v.boolean()),
  sample: v.optional(v.string()),
})
export type PathReport = v.InferOutput<typeof PathReport>
export const PathReports = v.pipe(v.array(PathReport), v.maxLength(MOST_PATHS))

/** The paths that the user masks, and those that they unmask. */
export const Choices = v.object({ mask: v.array(v.string()), show: v.array(v.string()) })
export type Choices = v.InferOutput<typeof Choices>
export const NO_CHOICES: Choices = { mask: [], show: [] }

const StoredPaths = v.fallback(
  v.pipe(
    v.array(v.unknown()),
    v.transform((paths) => paths.filter((path) => typeof path === 'string')),
  ),
  [],
)
/** As with the settings, a bad field falls back by itself, and fields from a later release are carried along. */
const StoredChoices = v.looseObject({
  version: v.fallback(v.number(), CHOICES_VERSION),
  mask: StoredPaths,
  show: StoredPaths,
})

export function readChoices(stored: unknown): Choices {
  const parsed = v.safeParse(StoredChoices, stored)
  return parsed.success ? parsed.output : v.parse(StoredChoices, {})
}

/** The key in the extension's storage for the origin of `url`. All files share one. */
export function choicesKey(url: string): string {
  const origin = URL.canParse(url) ? new URL(url).origin : 'null'
  return `masking ${origin}`
}

/** The choices once a path is to be `hidden` or not. What would happen anyway is not kept as a choice. */
export function choose(choices: Choices, { path, reason }: PathReport, hidden: boolean): Choices {
  const others = (paths: string[]): string[] => paths.filter((other) => other !== path)
  const rest = { ...choices, mask: others(choices.mask), show: others(choices.show) }
  if (hidden === isHidden(rest, { path, reason })) return rest
  return hidden ? { ...rest, mask: [...rest.mask, path] } : { ...rest, show: [...rest.show, path] }
}

export function isHidden({ mask, show }: Choices, { path, reason }: PathReport): boolean {
  const covers = (outer: string): boolean => path.startsWith(outer) && /^([.[]|$)/.test(path.slice(outer.length))
  return !show.includes(path) && (reason !== undefined || mask.some(covers))
}
