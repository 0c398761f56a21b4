import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { action, entryOf, worldOf } from '../../history/testing'
import { choicesKey, choose, isHidden, NO_CHOICES, readChoices } from '../../protocol/masking'
import { maskAgain } from '../mask-again'
import { readRecording } from '../read'
import { APP, fileOf, written } from '../testing'

const TOKEN = 'q8Zr41vLm0Xw'
const JWT = ['{"alg":"HS256"}', '{"sub":"ann"}', TOKEN].map((part) => Buffer.from(part).toString('base64url')).join('.')
const MASKED = { reason: 'masked', text: '••••••' }
const storeIn = async (file) => (await readRecording(file)).history.present().store
const pathsOf = (...input) => written(...input).at(-1).paths
const early = (secret) => entryOf({ payload: `Got ${secret} back` })

test.each([
  ...'token accessToken refresh_token ID_TOKEN csrftoken apiKey API_KEY x-api-key X-API-Key apikey openaiAPIKey Authorization cookie Set-Cookie session sessionId JSESSIONID sid jwt auth privateKey credentials tokenForApi cvv'
    .split(' ')
    .map((name) => ({ [name]: TOKEN })),
  { session: { id: TOKEN } },
  { tokens: { refresh: TOKEN } },
  { cookies: { remember: TOKEN } },
  { apiKeys: [TOKEN] },
  { headers: [['x-api-key', TOKEN]] },
  { headers: new Map([['authorization', `Bearer ${TOKEN}`]]) },
  { write: { key: 'auth_token', value: TOKEN } },
  { cookie: `theme=dark; sid=${TOKEN}; lang=en` },
  ...[
    `/cb#access_token=${TOKEN}&token_type=bearer`,
    `/#/cb?code=${TOKEN}`,
    `https://maps.test/js?key=${TOKEN}`,
    `/login?next=${encodeURIComponent(`/a?token=${TOKEN}&b=1`)}`,
    `Invalid API key: ${TOKEN}.`,
    `Sent Bearer ${TOKEN}.`,
    JSON.stringify({ body: JSON.stringify({ token: TOKEN }) }),
  ].map((text) => ({ text })),
])('%j is masked, and so is an earlier copy', (store) => {
  expect(fileOf(worldOf({}), [early(TOKEN), action('go', {}, store)])).not.toContain(TOKEN)
})

test.each([
  JWT,
  ...['sk_live_', 'sk-proj-', 'ghp_', 'github_pat_', 'glpat-', 'xoxb-', 'AIza', 'npm_'].map(
    (start) => start + TOKEN.repeat(3),
  ),
  `AKIA${'A7'.repeat(8)}`,
  `-----BEGIN RSA PRIVATE KEY-----\n${TOKEN}\n-----END RSA PRIVATE KEY-----`,
  '4242424242424242',
  '5555 5555 5555 4444',
  '3782-822463-10005',
])('%s is known by its shape', async (secret) => {
  const store = { a: secret, b: `(${secret}) 12/30`, c: `/x#${secret}` }
  expect(await storeIn(fileOf(worldOf(store), []))).toEqual({ a: MASKED, b: '(••••••) 12/30', c: '/x#••••••' })
})

test('what is plainly harmless stays, and nothing is reported', async () => {
  const store = {
    ...{ tokenCount: 12, maxTokens: 100_000, tokens: 1_500_000, sessions: 3, tokenType: 'Bearer', hasToken: true },
    ...{ session: { user: 'Ann', userId: 'u_81f3a9c2', expiresAt: 1767312000000, started: '2026-01-02T03:04:05Z' } },
    ...{ cookieConsent: 'accepted', credentials: 'include', passwordLength: 8, auth: 'github', token: null },
    ...{ lexer: { tokens: ['let', 'x', '='] }, author: 'Ann1234567', possession: 'ball', key: 'a1b2c3d4e5', pin: 17 },
    ...{ sessionTitle: 'Yoga 101', tokenUrl: 'https://id.test/oauth/token', keyboard: 'qwerty123', sidebar: 'open' },
    ...{ notLuhn: '4242424242424241', share: '0.4242424242424242', style: 'sk-fading-circle-large-dot' },
    times: Array.from({ length: 20 }, (_, at) => 1767312000000 + at),
    texts: ['Bearer authentication failed', 'Unexpected token: else', '/list?page=2&code=US&token_type=bearer'],
  }
  expect(await storeIn(fileOf(worldOf(store), []))).toEqual(store)
  expect(pathsOf(worldOf(store), []).filter(({ reason }) => reason)).toEqual([])
})

test('the address, routes, labels, failures and typed text are masked, in part too', () => {
  const card = '4242 4242 4242 4242'
  const fill = (name, value) => ({ action: 'fill', name, value, locator: [{ by: 'role', value: 'textbox', name }] })
  const frames = [{ name: 'go', url: 'http://localhost/a.js?api_key=plainwords2', line: 1, column: 1 }]
  const entries = [
    entryOf({ inputs: [fill('API key', 'plainwords'), fill('Note', card.slice(0, -1)), fill('Note', card)] }),
    entryOf({ label: `GET /u/${TOKEN.slice(0, 10)}…`, deltas: [{ scope: 'route', from: '/', to: `/in/${JWT}` }] }),
    entryOf({ failure: { kind: 'uncaught', title: '', fix: '', message: `Refused ${JWT}`, frames } }),
    action('pay', {}, {}, 4111111111111111),
  ]
  const file = fileOf(worldOf({}), entries, { app: { ...APP, url: `http://localhost/#access_token=${TOKEN}&a=1` } })
  expect(file).not.toMatch(/q8Z|eyJ|4242|4111|plainwords/)
  expect(file).toContain('#access_token=••••••&a=1')
})

test('an object that is shared with a secret name is masked where it is first met', () => {
  const held = { value: TOKEN }
  expect(fileOf(worldOf({ first: held, token: held }), [])).not.toContain(TOKEN)
})

test('a choice holds for every item of a list, in patches and in copies, and the report names each path', async () => {
  const ann = { email: 'ann@a.test', name: 'Ann', born: new Date(5) }
  const before = { users: [], session: 'Morning run', token: TOKEN }
  const after = { ...before, users: [ann], status: 'Hello Ann' }
  const history = [worldOf(before), [early(ann.email), action('join', before, after, { who: ann.email })]]
  const reports = pathsOf(...history)
  const at = (path) => reports.find((report) => report.path === path)
  expect(reports.filter((report) => isHidden(NO_CHOICES, report))).toEqual([
    { path: 'store.session', reason: 'name' },
    { path: 'store.token', reason: 'name' },
  ])
  expect(at('store.users[].email').sample).toBe(ann.email)

  const choices = choose(choose(NO_CHOICES, at('store.users'), true), at('store.session'), false)
  expect(choices).toEqual({ mask: ['store.users'], show: ['store.session'] })
  const file = fileOf(...history, { choices })
  expect(file).not.toContain('ann@')
  expect(await storeIn(file)).toEqual({
    users: [{ email: MASKED, name: MASKED, born: MASKED }],
    session: 'Morning run',
    token: MASKED,
    status: 'Hello ••••••',
  })
  expect(choose(choose(choices, at('store.users'), false), at('store.session'), true)).toEqual(NO_CHOICES)
})

test('unmasking a path does not unmask what turns up below it, and a choice follows a component by name', () => {
  const world = {
    ...worldOf({ session: { token: TOKEN } }),
    components: new Map([['App/Row@1.[a]', { note: 'mine' }]]),
  }
  expect(fileOf(world, [], { choices: { mask: ['Row.note'], show: ['store.session'] } })).not.toMatch(/q8Z|mine/)
})

test('choices are stored by origin with a version, and a damaged part loses only itself', () => {
  expect(readChoices(undefined)).toEqual({ version: 1, mask: [], show: [] })
  expect(readChoices({ version: 2, mask: ['a', 5], show: 7, more: 1 })).toEqual({
    version: 2,
    mask: ['a'],
    show: [],
    more: 1,
  })
  expect(choicesKey('http://a.test:1/x#y')).toBe(choicesKey('http://a.test:1/'))
  expect(choicesKey('http://a.test:1/')).not.toBe(choicesKey('http://a.test:2/'))
})

test('an opened recording is masked again, and version 1 loses nothing by it', async () => {
  const again = (opened) => Array.from(maskAgain(opened, NO_CHOICES), ({ text }) => text).join('')
  const old = await readRecording(readFileSync('src/recording/fixtures/version-1.vio.json', 'utf8'))
  expect((await readRecording(again(old))).history.present()).toEqual(old.history.present())
  const clear = fileOf(worldOf({ token: TOKEN }), [], { choices: { mask: [], show: ['store.token'] } })
  expect(clear).toContain(TOKEN)
  expect(again(await readRecording(clear))).not.toContain(TOKEN)
})

test.each(['eyJ', 'a=', '4', 'sk-', '/token', 'Bearer ', 'a: ', '%3Ftoken', '-', 'token=;'])(
  'a megabyte of %j is got through',
  (part) => expect(fileOf(worldOf({ text: part.repeat(1e6 / part.length) }), [])).toContain('"text"'),
)
