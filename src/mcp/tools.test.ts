import { ErrorCode } from '@modelcontextprotocol/sdk/types.js'
import { expect, test } from 'vitest'
import { connectExtension, connectPage, startServer } from './testing'

const READS = `get_state get_store get_component_tree get_registered_components get_event_history list_apps
  list_actions list_routes read_value get_events wait_for_event get_changes get_problems see find assert manifest debug
  list_snapshots`
const WRITES =
  'set_state dispatch navigate remove_component batch emit act invoke nav state save_snapshot load_snapshot delete_snapshot'
const HARMLESS_WRITES = 'time_travel resume profile'

interface Schema {
  type?: string
  anyOf?: Schema[]
  items?: Schema
  properties?: Record<string, Schema>
}

test('lists its tools, marked as reading or writing, with a type for every parameter', async () => {
  const { tools } = await (await startServer()).client.listTools()
  const toolOf = (short: string) => tools.find(({ name }) => name === `vio_${short}`)
  for (const [list, readOnlyHint, destructiveHint] of [
    [READS, true, false],
    [WRITES, false, true],
    [HARMLESS_WRITES, false, false],
  ] as const)
    for (const name of list.split(/\s+/))
      expect(toolOf(name)?.annotations, name).toEqual({ readOnlyHint, destructiveHint })

  const expectTyped = ({ type, anyOf, items, properties = {} }: Schema, where: string): void => {
    expect(type ?? anyOf, where).toBeDefined()
    for (const [name, each] of Object.entries(properties)) expectTyped(each, `${where}.${name}`)
    if (items) expectTyped(items, where)
  }
  for (const { name, inputSchema } of tools) {
    expectTyped(inputSchema, name)
    expect(inputSchema.properties?.app === undefined, name).toBe(name === 'vio_list_apps')
  }
  expect(toolOf('set_state')?.inputSchema).toMatchObject({
    properties: { instanceId: { type: 'string' }, state: { type: 'object' } },
    required: ['instanceId', 'state'],
  })
  const { properties, required } = (toolOf('dispatch')?.inputSchema ?? {}) as Schema & { required: string[] }
  expect(properties?.payload?.anyOf?.map(({ type }) => type).join()).toBe('string,number,boolean,null,object,array')
  expect(required).toEqual(['action'])
})

test('refuses bad arguments and unknown tools without troubling the app', async () => {
  const { port, call } = await startServer()
  const page = await connectPage(port, {})
  expect(await call('vio_set_state', { instanceId: 'A', state: [] })).toMatchObject({
    isError: true,
    text: 'Error: Bad arguments for vio_set_state at state: Expected an object',
  })
  for (const [tool, args, reason] of [
    ['vio_get_state', {}, /^Error: Bad arguments for vio_get_state at instanceId/],
    ['vio_get_state', { instance_id: 'A' }, /"instance_id". Did you mean "instanceId"/],
    ['vio_assert', { text: 'a', nott: true }, /"nott". Did you mean "not"/],
    ['vio_assert', { text: 'a', equals: 1 }, /"equals" needs "state" or "ref"/],
    ['vio_assert', { text: 'a', checked: true }, /"checked" needs "ref"/],
    ['vio_assert', { state: 'total' }, /JSON Pointer/],
    ['vio_assert', {}, /nothing to assert/],
    ['vio_invoke', { action: 'add', paylod: 1 }, /Did you mean "payload"/],
  ] as const)
    expect(await call(tool, args)).toMatchObject({ isError: true, text: expect.stringMatching(reason) })
  await expect(call('constructor')).rejects.toMatchObject({ code: ErrorCode.InvalidParams })
  await expect(call('vio_get_stor')).rejects.toThrow('Did you mean "vio_get_store"?')
  expect(page.requests).toEqual([])
})

test('passes every argument on as it is, and names those that it does not use', async () => {
  const { port, call } = await startServer()
  const echo = (params: unknown) => params
  await connectExtension(port, ['1:App'], { see: echo, assert: echo, dispatch: echo, batch: echo, act: echo })
  for (const [tool, args] of [
    ['vio_see', { diff: true, ref: 'e1', depth: 2, page: 1, components: true }],
    ['vio_assert', { state: '/a', equals: '8', not: true, timeout: 5 }],
    ['vio_dispatch', { action: 'add', payload: '8' }],
  ] as const) {
    const { text, note } = await call(tool, args)
    expect([JSON.parse(text), note]).toEqual([{ ...args, app: '1:App' }, undefined])
  }
  expect(await call('vio_see', { dept: 1 })).toMatchObject({
    isError: false,
    note: 'Not used: There is no argument "dept". Did you mean "depth"?',
  })
  expect((await call('vio_batch', { operations: [{ action: 'dispatch', targt: 'a' }] })).note).toMatch(
    /"operations.0.targt". Did you mean "target"/,
  )
  expect((await call('vio_act', { ref: 'e1', action: 'click', value: 'x' })).note).toContain('click takes no "value"')
  expect(await call('vio_get_store', { colour: 1 })).toMatchObject({
    isError: true,
    note: expect.stringContaining('"colour"'),
  })
})

test('a long assertion is short ones, and a marked action points to vio_invoke', async () => {
  const { port, call, json } = await startServer()
  const verdicts = [{ pass: false }, { pass: false }, { pass: true }]
  const { requests } = await connectExtension(port, ['1:App'], {
    assert: () => verdicts.shift(),
    listActions: () => [{ name: 'reset', doc: '', confirm: true }],
  })
  expect(await json('vio_assert', { text: 'a', timeout: 50_000 })).toEqual({ pass: true })
  expect(requests.map(({ params }) => params.timeout)).toEqual([3_000, 3_000, 3_000])
  expect((await call('vio_list_actions')).note).toContain('vio_invoke')
})

test("does not let Vio's own client pass an assertion unchecked", async () => {
  const { port, call, json } = await startServer()
  await connectPage(port, { assert: (params) => params })
  expect(await json('vio_assert', { ref: 'e1', equals: 5 })).toEqual({ ref: 'e1', value: '5' })
  expect((await call('vio_assert', { ref: 'item', count: 2 })).text).toContain('needs the Vio Panel extension')
  expect((await call('vio_see', { components: true })).text).toContain('needs the Vio Panel extension')
})
