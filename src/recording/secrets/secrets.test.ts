import { expect, test } from 'vitest'
import { action, entryOf, worldOf } from '../../history/testing'
import { readRecording } from '../read'
import { APP, fileOf } from '../testing'

const SECRET = 'Zq7 &"hunter/é'
const MASKED = { reason: 'masked', text: '••••••' }
const known = (...values) => ({ passwords: { names: ['pin'], values } })
const storeIn = async (file) => (await readRecording(file)).history.present().store

test.each([
  ['a key', {}, { newPassword: SECRET }],
  ['a known field', { pin: '' }, { pin: SECRET }],
  ['a wrapper', { password: { value: '' } }, { password: { value: SECRET } }],
  ['a list', { passwords: [] }, { passwords: [SECRET] }],
  ['a Set', { secrets: new Set() }, { secrets: new Set([SECRET]) }],
  ['a new key of a Map', { m: new Map() }, { m: new Map([['password', SECRET]]) }],
  ['an old key of a Map', new Map([['pwd', '']]), new Map([['pwd', SECRET]])],
  ['a named field', {}, { input: { name: 'password', value: SECRET } }],
  ['a query', {}, { to: `/login?next=/a?password=${encodeURIComponent(SECRET)}` }],
  ['a URL', {}, { db: `postgres://ann:${encodeURIComponent(SECRET)}@localhost/db` }],
  ['JSON text', {}, { body: JSON.stringify({ user: 'ann', password: SECRET }) }],
])('a password found by %s is masked there, and in an earlier event', async (_, before, after) => {
  const early = entryOf({ payload: `You typed ${SECRET}.` })
  const files = [
    fileOf(worldOf(before), [early, action('go', before, after)], known()),
    fileOf(worldOf(after), [early], known()),
  ]
  for (const file of files) {
    expect(file).not.toMatch(/Zq7|hunter/)
    expect((await readRecording(file)).history.log.get(1).payload).toBe('You typed ••••••.')
  }
})

test('a known password is masked wherever text goes', async () => {
  const url = `http://localhost/u/${encodeURIComponent(SECRET)}?${new URLSearchParams({ q: SECRET })}`
  const payload = [new Error(`Bad ${SECRET}`), Symbol(SECRET), { [SECRET]: 1 }, JSON.stringify([SECRET]), url]
  const deltas = [
    { scope: 'route', from: url, to: `/${SECRET}` },
    { scope: 'mount', slot: `Row[${SECRET}]`, state: { text: `x${SECRET}x` } },
  ]
  const entry = entryOf({ type: `typed:${SECRET}`, label: `GET ${url}`, slot: `Row[${SECRET}]`, payload, deltas })
  const file = fileOf({ ...worldOf({}), route: url }, [entry], { ...known(SECRET), app: { ...APP, name: SECRET, url } })
  expect(file).not.toMatch(/Zq7|hunter/)
  expect((await readRecording(file)).history.present().components.get('Row[••••••]')).toEqual({ text: 'x••••••x' })
})

test('each keystroke is masked, even one too short to be told elsewhere', async () => {
  const drafts = ['', 'Z', 'Zq', 'Zq7!', 'Zq7!x'].map((password) => ({ password }))
  const entries = drafts.slice(1).map((next, at) => action('type', drafts[at], next, { text: next.password }))
  expect(fileOf(worldOf(drafts[0]), [...entries, entryOf({ label: 'sent Zq7!x.' })])).not.toMatch(/Z|x\./)
})

test('an action names its payload, and a number can be a password', () => {
  const entries = [action('setPassword', {}, {}, 'Z'), action('unlock', {}, { pin: 987654 }, 987654)]
  expect(fileOf(worldOf({}), entries, known())).not.toMatch(/Z|987654/)
})

test('patches still apply where keys and members are masked', async () => {
  const [a, b] = ['first-s3cret', 'other-s3cret']
  const state = (n, members) => ({
    map: new Map([a, b, 'x'].map((key) => [key, n])),
    object: { [a]: n, [b]: n },
    set: new Set(members.map((member) => `id ${member}`)),
    password: 'x',
  })
  const [before, after] = [state(1, [a, b]), state(2, [a])]
  const file = fileOf(worldOf(before), [action('go', before, after)], known(a, b))
  const store = await storeIn(file)
  expect(file).not.toContain('s3cret')
  expect(store.object).toEqual({ '••••••': 2, '•••••• (2)': 2 })
  expect([[...store.map.values()], [...store.set]]).toEqual([[2, 2, 2], [MASKED]])
})

test("a password that is an ordinary word leaves the app's names and other words alone", async () => {
  const store = { password: 'test', test: 1, note: 'latest test', passenger: 'Ann', secretary: 'Bobby', pwd: '' }
  expect(await storeIn(fileOf(worldOf(store), []))).toEqual({ ...store, password: MASKED, note: 'latest ••••••' })
})
