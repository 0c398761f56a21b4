import fc from 'fast-check'
import { expect, test } from 'vitest'
import { decode } from '../saving/decode'
import { SEEDED } from '../testing/arbitraries'
import { shape } from '../testing/shape'
import { parse } from './parse'

test.each([
  '{"a": [1, "x"]}',
  "{a: [1, 'x',],}",
  '\uFEFF\u00a0 {a: [1, `x`]} \n',
  '// note\r\n{\r\n  a: [+1, /* two */ "x"] // end\r\n}',
  '({a: [0x1, "\\u0078"]});',
  '{a: [1, "x"]},',
])('reads %j as the same value', (input) => {
  expect(decode(parse(input).encoded)).toEqual({ a: [1, 'x'] })
})

test.each([
  ['', undefined],
  [' \n', undefined],
  ['undefined', undefined],
  ['NaN', Number.NaN],
  ['-0', -0],
  ['-Infinity', -1 / 0],
  ['-12n', -12n],
  ['1_000', 1000],
  ['/a/g', /a/g],
  ['new Date("2026-01-02")', new Date('2026-01-02')],
  ['new Map([[{}, 2n]])', new Map([[{}, 2n]])],
  ['new Set([1, 1])', new Set([1])],
  ['new Uint8Array([1])', Uint8Array.of(1)],
  ['{__proto__: {a: 1}}', { ['__proto__']: { a: 1 } }],
])('reads %j as a value even where text is allowed', (input, value) => {
  const parsed = parse(input, { textAllowed: true })
  expect([parsed.asText, shape(decode(parsed.encoded))]).toEqual([false, shape(value)])
})

test.each([
  ['hello', 'hello'],
  [' Buy milk ', 'Buy milk'],
  ["it's", "it's"],
  ['“hello”', 'hello'],
  ['‘a b’', 'a b'],
  ['007', '007'],
  ['2026-01-02', '2026-01-02'],
  ['/users/7', '/users/7'],
  ['https://example.com/a', 'https://example.com/a'],
])('takes %j as text where that is allowed, and says so', (input, encoded) => {
  expect(parse(input, { textAllowed: true })).toEqual({ ok: true, encoded, asText: true })
  expect(parse(input).ok).toBe(false)
})

test.each([
  ['hello', /hello is a bare word.*line 1, column 1/],
  ['{a: stack}', /stack is a bare word.*column 5/],
  ['delete', /delete is a bare word/],
  ['Buy milk', /Put text in quotes: "Buy milk"/],
  ['{a: “b”}', /Curly quotes.*column 5/],
  ['{\n  a: 1,\n  b: ]', /line 3, column 6/],
  ['[1, 2', /ends too early/],
  ['"open', /Unterminated string/],
  ['1) + (2', /Unbalanced/],
  ['[process.exit()]', /code is not run/],
  ['{get a() {}}', /code is not run/],
  ['`$' + '{1}`', /not run/],
  ['new Function("1")', /Only Date, Map/],
  ['new Date("soon")', /not a date/],
  ['new Map([1])', /pairs/],
  ['keep(null)', /steps of a path/],
])('refuses %j and names the cause', (input, cause) => {
  expect(parse(input)).toEqual({ ok: false, message: expect.stringMatching(cause) })
})

test.each([
  ...['90210', '+4712345678', '12345678901234567890', '/users/', '', ' padded ', 'null', '{a: 1'],
  ...['say "hi"', '"', 'two\nlines', 'C:\\Users\\new', '^\\d+$', 'ends with \\', '" + "', '\\u{110000}'],
])('%j typed between the quotes of a string is that text', (text) => {
  expect(parse(`"${text}"`, { replaces: 'string' })).toMatchObject({ ok: true, encoded: text })
})

test('a string reads back from its own literal, and escapes still work', () => {
  const read = (input) => parse(input, { replaces: 'string' }).encoded
  const text = fc.oneof(fc.string({ unit: 'binary' }), fc.string({ unit: fc.constantFrom(...'\\"nu0\n\t\0') }))
  fc.assert(
    fc.property(text, (value) => read(JSON.stringify(value)) === value),
    SEEDED,
  )
  expect(read('"it\\\'s \\x41\\u{1F600}\\n"quoted""')).toBe('it\'s A😀\n"quoted"')
})

test('in place of a string, an empty box is empty text and another literal is its own type', () => {
  const read = (input) => decode(parse(input, { replaces: 'string' }).encoded)
  expect(['', 'hello', '90210', 'undefined', '/a/'].map(read)).toEqual(['', 'hello', 90210, undefined, /a/])
})

test.each([
  ...['12345678901234567890', '9007199254740993', '-9_007_199_254_740_993', '0.12345678901234567890', '1e400'],
  ...['1e-400', '0x20000000000001', '{ id: 12345678901234567890 }', '{ 12345678901234567890: 1 }'],
])('%s would lose digits, which is an error', (input) => {
  for (const options of [{}, { textAllowed: true }, { replaces: 'string' }])
    expect(parse(input, options)).toEqual({ ok: false, message: expect.stringMatching(/would lose digits/) })
})

test('a number that keeps its digits is accepted, however it is written', () => {
  for (const input of ['0', '0.0', '19.90', '.5', '5.', '1E3', '0xE0', '1000000000000000000000000', '9007199254740992'])
    expect(decode(parse(input).encoded)).toBe(Number(input))
  fc.assert(
    fc.property(fc.double(), (value) => parse(String(value)).ok),
    SEEDED,
  )
})

test('broken code is never taken as text', () => {
  for (const input of ['{a: 1', '[1,', '"a', 'new Date("x")'])
    expect(parse(input, { textAllowed: true }).ok).toBe(false)
})

test('names the limit on length and nesting', () => {
  expect(parse('1'.repeat(1_000_001)).message).toMatch(/limit of 1,000,000/)
  for (const depth of [600, 100_000]) expect(parse('['.repeat(depth) + ']'.repeat(depth)).message).toMatch(/of 500/)
})

test('answers any input with a value that decodes, or an error with its position', () => {
  const tokens = [...'{}[](),:;\'"`-+/\\\n1a“', '1n', 'new ', 'Map', 'Set', 'Date', 'RegExp', 'Int8Array', 'keep', '/*']
  const input = fc.oneof(fc.string({ unit: 'binary' }), fc.string({ unit: fc.constantFrom(...tokens) }), fc.json())
  const property = fc.property(input, fc.boolean(), (text, textAllowed) => {
    const parsed = parse(text, { textAllowed })
    if (parsed.ok) expect(() => decode(JSON.parse(JSON.stringify(parsed.encoded)))).not.toThrow()
    else expect(parsed.message).toMatch(/\(line \d+, column \d+\)$/)
  })
  fc.assert(property, { ...SEEDED, numRuns: SEEDED.numRuns * 5 })
})
