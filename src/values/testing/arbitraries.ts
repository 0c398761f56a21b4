import fc from 'fast-check'

/** `FC_SEED` and `FC_RUNS` widen the search by hand. */
export const SEEDED = { seed: Number(process.env.FC_SEED ?? 2026), numRuns: Number(process.env.FC_RUNS ?? 300) }

export class Point {
  x: unknown = 0
  y: unknown = 0
}

export const AWKWARD_KEYS = [
  '',
  ' ',
  'a.b',
  'a[0]',
  '"',
  '__proto__',
  'constructor',
  'toString',
  '0',
  'length',
  '$type',
]

export const anyKey = fc.constantFrom('a', 'b', 'c', 'id', ...AWKWARD_KEYS)

const anyText = fc.oneof(
  fc.string({ unit: 'binary', maxLength: 6 }),
  fc.constantFrom('', 'undefined', 'ref', '*/', '\u2028', '\ud800', '`$' + '{a}`', '\\', '\n'),
)

const anyLeaf = fc.oneof(
  { weight: 4, arbitrary: fc.integer({ min: 0, max: 3 }) },
  anyText,
  fc.double(),
  fc.bigInt(),
  fc.constantFrom(undefined, null, true, false, -0, Number.NaN, Number.NEGATIVE_INFINITY),
  fc.date(),
  fc.constantFrom('', 'a/b', '[/]', '\n', '\u2028', '\\d+').map((source) => new RegExp(source, 'gi')),
  anyText.map((message) => new TypeError(message)),
  fc.oneof(fc.uint8Array({ maxLength: 3 }), fc.float64Array({ maxLength: 3 }), fc.bigInt64Array({ maxLength: 3 })),
)

function valuesOf(instances: boolean): fc.Arbitrary<unknown> {
  const few = { maxLength: 4 }
  const mapKey = fc.oneof(anyKey, instances ? anyLeaf : anyLeaf.filter((leaf) => !ArrayBuffer.isView(leaf)))
  return fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4 },
      anyLeaf,
      fc.array(tie('value'), few),
      fc.array(fc.tuple(anyKey, tie('value')), few).map((entries) => Object.fromEntries(entries)),
      fc.array(tie('value'), few).map((members) => new Set(members)),
      fc.array(fc.tuple(mapKey, tie('value')), few).map((entries) => new Map(entries)),
      instances ? tie('value').map((x) => Object.assign(new Point(), { x })) : anyLeaf,
    ),
  })).value
}

/** What a literal can write. */
export const anyLiteral = valuesOf(false)
export const anyValue = valuesOf(true)
export const anyState = fc.record({ a: anyValue, list: fc.array(anyValue, { maxLength: 6 }), b: anyValue })
