import { readFileSync } from 'node:fs'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { rowOf, summarize } from '../history/rows'
import { SEEDED } from '../values/testing/arbitraries'
import { graphShape } from '../values/testing/shape'
import { checkRecordingSize, readRecording, textOf } from './read'

const FILE = readFileSync(new URL('./fixtures/version-1.vio.json', import.meta.url), 'utf8')
const utf16 = (text) => Buffer.from(text, 'utf16le')
const open = async (bytes) => readRecording(textOf(Buffer.from(bytes)))
const failure = (bytes) =>
  open(bytes).then(
    () => 'opened',
    (error) => error.message,
  )
const contents = ({ app, history }) => graphShape([app, history.log.after(0), history.present()])

test('a version 1 file opens whole', async () => {
  const { app, history } = await open(FILE)
  expect(app).toEqual({ name: 'Café ☕', url: 'http://localhost:3000/#/cart', generation: 'nested', global: 'vio' })
  expect(history.log.after(0).map((entry) => `${entry.seq} ${summarize(rowOf(entry))}`)).toEqual([
    '11 add · total 0 → 7, rows[0] + {name: "crème 🍮"}',
    '12 2 operations',
    '13 restock · coupon − undefined, note + "a \\"b\\"\\n\\u0001", prices.get("jam") + 3n, 3 more',
    '14 App · open false → true',
    '15 / → /cart',
    '16 App/Cart',
  ])
  expect(history.log.get(11)).toMatchObject({ time: 1767312001000, payload: { name: 'crème 🍮', price: 7 } })
  expect(history.log.get(13)).toMatchObject({ isAction: true, parent: 12, origin: 'agent', doubt: 'large' })

  const { store, components, route } = history.worldAfter(10)
  expect([route, [...components]]).toEqual(['/', [['App', { open: false }]]])
  expect(Object.keys(store).join()).toBe('total,rows,prices,tags,opened,coupon,ring,odd,onSave,password')
  expect([store.total, store.rows, [...store.prices], [...store.tags]]).toEqual([0, [], [['tea', 12n]], ['new']])
  expect([store.opened, store.coupon]).toEqual([new Date('2026-01-02'), undefined])
  expect(store.ring.self).toBe(store.ring)
  expect(store.odd).toEqual([Number.NaN, undefined, /a+/g, new TypeError('bad'), Uint8Array.of(1, 2), { x: 1 }])
  expect(store.odd[5].constructor.name).toBe('Point')
  expect([store.onSave.text, store.password.text]).toEqual(['<not saved: ƒ save()>', '••••••'])

  const end = history.present()
  expect([end.route, Object.fromEntries(end.components)]).toEqual([
    '/cart',
    { App: { open: true }, 'App/Cart': { step: 1 } },
  ])
  expect([Object.fromEntries(end.store.prices), [...end.store.tags]]).toEqual([{ tea: -1.5e-7, jam: 3n }, ['sale']])
})

test.each([
  ['a BOM', `\uFEFF${FILE}`],
  ['UTF-16 LE', utf16(`\uFEFF${FILE}`)],
  ['UTF-16 BE', utf16(`\uFEFF${FILE}`).swap16()],
  ['UTF-16 LE without a BOM', utf16(FILE)],
  ['UTF-16 BE without a BOM', utf16(FILE).swap16()],
  ['CRLF', FILE.replaceAll('\n', '\r\n')],
  ['other indentation', `\n${JSON.stringify(JSON.parse(FILE), null, '\t')}`],
])('a file with %s opens the same', async (_, bytes) => {
  expect(contents(await open(bytes))).toEqual(contents(await open(FILE)))
})

test.each([
  ['UTF-8', Buffer.from(FILE.trimEnd()), 1],
  ['UTF-16', utf16(`\uFEFF${FILE.trimEnd()}`), 4],
])('a %s file cut at any byte is called truncated', async (_, bytes, firstCharacterEnd) => {
  const others = []
  for (let end = 1; end < bytes.length; end++) {
    const message = await failure(bytes.subarray(0, end))
    if (!(end < firstCharacterEnd ? /truncated|empty/ : /truncated/).test(message)) others.push([end, message])
  }
  expect(others).toEqual([])
})

test.each([
  [/is empty/, ' \n'],
  [/not JSON/, '<!doctype html>'],
  [/not a Vio Panel recording: it lacks/, '{"name": "a-package"}'],
  [/not a Vio Panel recording: it lacks/, 'null'],
  [/not UTF-8 or UTF-16/, Buffer.from([0x89, 0x50, 0x4e, 0x47])],
  [/another encoding/, Buffer.from(FILE, 'latin1')],
  [/version 3, from a newer/, '{"format": "vio-panel-recording", "version": 3}'],
  [/its version is "1"/, FILE.replace('"version":1', '"version":"1"')],
  [/is damaged: /, FILE.replace('"firstSeq":', '"firstSeq"')],
  [/damaged at firstSeq/, FILE.replace('"firstSeq":11', '"firstSeq":1e300')],
  [/damaged in its starting state: .*refers to nothing/, FILE.replace('["ref",4]', '["ref",40]')],
  [/damaged in event 11: .*time/, FILE.replace('1767312001000', '1e999')],
  [/damaged in event 11: gone does not exist/, FILE.replace('["total"]', '["gone"]')],
  [/damaged in event 11: .*does not exist/, FILE.replace('["total"]', '["__proto__","toString"]')],
])('names the cause: %s', async (cause, bytes) => {
  expect(await failure(bytes)).toMatch(cause)
})

test('names the limit on size', () => {
  expect(() => checkRecordingSize(500_000_001)).toThrow(/limit of 500,000,000 bytes/)
})

test('answers any bytes, and any damage to a good file, with a recording or a message', async () => {
  const damaged = fc.tuple(fc.nat(400), fc.jsonValue({ maxDepth: 1 })).map(([place, junk]) => {
    let at = 0
    return JSON.stringify(JSON.parse(FILE), (_, value) => (at++ === place ? junk : value))
  })
  const property = fc.asyncProperty(fc.oneof(fc.uint8Array(), fc.json(), damaged, damaged), async (bytes) => {
    expect(await failure(bytes)).toMatch(/^(opened$|The (file|recording) is )/)
  })
  await fc.assert(property, SEEDED)
})
