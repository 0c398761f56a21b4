import { parse } from 'acorn'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { action, entryOf, worldOf } from '../../history/testing'
import { SEEDED } from '../../values/testing/arbitraries'
import { readRecording } from '../read'
import { APP, fileOf } from '../testing'
import { generateSpec } from './playwright'

const navigation = (to) => entryOf({ type: 'route:change', kind: 'route', deltas: [{ scope: 'route', from: '/', to }] })
const specOf = async (store, entries, more?, from = 1) =>
  generateSpec(await readRecording(fileOf(worldOf(store), entries, more)), from, entries.length).text

/** The syntax tree without its literals, and the values of those literals. */
function dissect(code) {
  const literals = []
  const skeleton = JSON.stringify(parse(code, { ecmaVersion: 'latest', sourceType: 'module' }), (key, node) => {
    if (key === 'start' || key === 'end') return undefined
    if (node?.type !== 'Literal') return node
    literals.push(node.value)
    return 'literal'
  })
  return { skeleton, literals }
}

function specWith(text, withInput) {
  const key = `-${text}`
  const pattern = new RegExp(text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'))
  const payload = [text, Symbol(text), new Error(text), pattern, new Map([[text, text]])]
  const edit = { ...action('edit', { [key]: text }, {}), isAction: false }
  const locator = [
    { by: 'css', value: text, hasText: text, exact: true },
    { by: 'role', value: text, name: text },
  ]
  const seen = ['route', 'text', 'hidden', 'value', 'class', 'attribute'].map((is) => ({
    is,
    text: key,
    name: text,
    count: 1,
    on: true,
    locator,
  }))
  const inputs = ['fill', 'press', 'select', 'upload'].map((verb) => ({
    action: verb,
    value: text,
    options: [text],
    locator,
    hover: locator,
    seen,
  }))
  const entries = [action(text, { [key]: 0 }, { [key]: text }, payload), navigation(`/${text}`), edit].map((entry) => ({
    ...entry,
    origin: 'panel',
  }))
  if (withInput) entries.push(entryOf({ kind: 'input', inputs }))
  return specOf({ [key]: 0 }, entries, { app: { ...APP, name: text, global: text, url: `http://localhost/${text}` } })
}

test.each([false, true])('recorded text is never code (with input: %s)', async (withInput) => {
  const hostile = [...'\'"`\\\n\r\u2028\u2029/*)};', '$' + '{run()}', '*/', '//', '</script>', '$&', 'run()']
  const harmless = dissect(await specWith('plain', withInput)).skeleton
  const property = fc.asyncProperty(fc.string({ unit: fc.constantFrom(...hostile), minLength: 1 }), async (text) => {
    const { skeleton, literals } = dissect(await specWith(text, withInput))
    expect(skeleton).toBe(harmless)
    expect(literals).toContain(text)
  })
  await fc.assert(property, { ...SEEDED, numRuns: 100 })
})

test('an address that would run code is not visited', async () => {
  const spec = await specOf({}, [navigation('/a')], { app: { ...APP, url: 'javascript:run()' } })
  expect(spec).not.toContain("run()'")
  expect(spec).toContain("?? 'http://localhost:5173/'")
})

test('starts from the state before the range, and checks what a literal can write', async () => {
  const store = (total) => ({ total, password: 'hunter2', go: test })
  const entries = [action('add', store(0), store(1), 1), action('add', store(1), store(8), 7n), navigation('/cart')]
  const calls = (await specOf(store(0), entries, {}, 2)).match(/(replay\.\w+|toHaveURL|toMatchObject)\(.*?\)/g)
  expect(calls).toEqual([
    "replay.start('/', { total: 1, password: 'masked-password' })",
    "replay.dispatch('add', 7n)",
    "replay.navigate('/cart')",
    'toHaveURL(/#\\/cart$/)',
    'toMatchObject({ total: 8 })',
  ])
})

test('refuses a range with nothing to replay, and a value that would never finish printing', async () => {
  let doubled = ['x'.repeat(1_000)]
  for (let level = 0; level < 50; level++) doubled = [doubled, doubled]
  await expect(specOf({}, [entryOf()])).rejects.toThrow(/no input, action or navigation/)
  await expect(specOf({}, [entryOf()], {}, 2)).rejects.toThrow(/comes after the last/)
  await expect(specOf({ doubled }, [navigation('/a')])).rejects.toThrow(/too large for a test/)
})
