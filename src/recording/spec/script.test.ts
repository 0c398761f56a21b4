import { expect, test } from 'vitest'
import { readFlow } from '../../flow/flow'
import { action, entryOf, worldOf } from '../../history/testing'
import { readRecording } from '../read'
import { APP, fileOf } from '../testing'
import { generateFlow } from './flow'
import { generateSpec } from './playwright'

const ID = 1_767_312_000_123
const field = (name) => ({ locator: [{ by: 'role', value: 'textbox', name }], query: `textbox:${name}`, name })
const button = (name) => ({ locator: [{ by: 'role', value: 'button', name }], query: `button:${name}` })
const row = (...inputs) => entryOf({ type: `input:${inputs.at(-1).action}`, kind: 'input', label: '', inputs })
const under = (parent, entry) => ({ ...entry, parent })
const shows = (text, count = 1) => ({ is: 'text', text, count })
const [none, milk, pinned] = [[], [{ id: ID, text: 'milk' }], [{ id: ID, text: 'milk', pinned: true }]].map(
  (todos) => ({ todos }),
)
const addMilk = [
  row({ action: 'fill', value: 'milk', ...field('Todo') }),
  row({ action: 'click', ...button('Add'), seen: [shows('milk'), shows('Added at 12:30'), shows('Empty', 0)] }),
  under(2, action('add', none, milk, 'milk')),
]

async function saved(store, entries, app = {}, range = [1, entries.length]) {
  const recording = await readRecording(fileOf(worldOf(store), entries, { app: { ...APP, fresh: true, ...app } }))
  const spec = generateSpec(recording, ...range)
  const body = /^test\(.*?\n(.*?)^\}\)/ms.exec(spec.text)[1]
  const flow = () => generateFlow(recording, ...range)
  return { ...spec, flow, lines: body.split('\n').flatMap((line) => line.trim() || []) }
}

test('a test does what the person did, and leaves out ids and times', async () => {
  const { lines, flow } = await saved(none, addMilk)
  expect(lines).toEqual([
    'await page.goto(APP_URL)',
    "await page.getByRole('textbox', { name: 'Todo' }).fill('milk')",
    "await page.getByRole('button', { name: 'Add' }).click()",
    "await expect(page.getByText('milk')).toBeVisible()",
    "await expect(page.getByText('Empty')).toBeHidden()",
    '// The store, leaving out what differs from run to run, such as ids and times (here: id).',
    'if (await hasApp(page)) {',
    "await expect.poll(() => readStore(page)).toMatchObject({ todos: [{ text: 'milk' }] })",
    '}',
  ])
  expect(readFlow(flow().text)).toEqual([
    { nav: '/' },
    { act: ['textbox:Todo', 'fill', 'milk'] },
    { act: ['button:Add', 'click'] },
    { assert: { text: 'milk' } },
    { assert: { text: 'Empty', not: true } },
    { assert: { state: '/todos/0/text', equals: 'milk' } },
  ])
})

test('for a private app there is no word of a global', async () => {
  expect((await saved(none, addMilk, { global: undefined })).text).not.toMatch(/GLOBAL|window/)
})

test('a dispatch from the panel is replayed with the id of this run, and the app’s own is left to the app', async () => {
  const entries = [...addMilk, { ...action('pin', milk, pinned, ID), origin: 'panel' }, action('poll', pinned, pinned)]
  const { text, flow } = await saved(none, entries)
  expect(text.match(/replay\.dispatch.*/g)).toEqual(["replay.dispatch('pin', replay.store().todos[0].id))"])
  expect(flow().notes.at(-1)).toMatch(/ends early: it cannot repeat pin with an id that differs/)
})

test('a range that starts later starts from that store, and takes in the whole of a group', async () => {
  const entries = [...addMilk, row({ action: 'click', ...button('Pin') }), under(4, action('pin', milk, pinned, ID))]
  const { text, lines } = await saved(none, entries, {}, [5, 5])
  expect(text).toContain(`replay.start(null, { todos: [{ id: ${ID}, text: 'milk' }] })`)
  expect(lines.filter((line) => line.includes('getByRole'))).toEqual([
    "await page.getByRole('button', { name: 'Pin' }).click()",
  ])
  expect((await saved(none, entries, { global: undefined }, [5, 5])).notes).toEqual([
    expect.stringMatching(/already held data/),
  ])
})

test('what changes by itself is not compared', async () => {
  const ticks = [1, 2].map((count) => action('tick', { ...milk, ticks: count - 1 }, { ...milk, ticks: count }))
  expect((await saved({ ...none, ticks: 0 }, [...addMilk, ...ticks])).text).not.toContain('ticks')
})

test('input that cannot be repeated is named, and what it changed is not compared', async () => {
  const drop = { ...action('pin', milk, pinned), inputs: [{ action: 'other', value: 'drop', locator: [] }] }
  const { notes, text } = await saved(none, [...addMilk, drop])
  expect(notes).toEqual(['The app also reacted to input that is not repeated: drop.'])
  expect(text).not.toContain('pinned')
})

test('secrets are in neither a test nor a flow', async () => {
  const { text, flow } = await saved(none, [
    row({ action: 'fill', withheld: true, ...field('Word') }),
    row({ action: 'fill', value: 'open sesame', ...field('Client secret') }),
    row({ action: 'click', ...button('Send'), seen: [shows('You sent open sesame')] }),
  ])
  expect(text.match(/fill\(.*/g)).toEqual(['fill(SECRET_1)', 'fill(SECRET_2)'])
  expect(text + flow().text).not.toMatch(/sesame|You sent/)
})

test('a flow says which step it cannot repeat', async () => {
  const twin = row({ action: 'click', locator: [{ by: 'css', value: '.remove', nth: 1 }] })
  const { text, flow } = await saved(none, [twin])
  expect(text).toContain("page.locator('.remove').nth(1).click()")
  expect(flow).toThrow('A flow cannot repeat input to an element that no query can tell from the others')
})
