import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { connectPage, startServer } from './testing'

const READS = `get_state get_store get_component_tree get_registered_components get_event_history list_apps
  list_actions list_routes read_value get_events wait_for_event get_changes profile see assert`
const WRITES = 'set_state dispatch navigate remove_component batch emit time_travel resume act'
const named = (list: string) => list.split(/\s+/).map((name) => `vio_${name}`)

test('lists every tool, marked as reading or writing, and the manual has each', async () => {
  const { tools } = await (await startServer()).client.listTools()
  const names = (readOnly: boolean) =>
    tools.filter(({ annotations }) => annotations?.readOnlyHint === readOnly).map(({ name }) => name)
  expect(names(true).sort()).toEqual(named(READS).sort())
  expect(names(false).sort()).toEqual(named(WRITES).sort())

  const manual = readFileSync('docs/agents.md', 'utf8')
  for (const { name, inputSchema, annotations } of tools) {
    const { app, ...own } = inputSchema.properties ?? {}
    expect(app === undefined, name).toBe(name === 'vio_list_apps')
    expect(annotations?.destructiveHint, name).toBe(!annotations?.readOnlyHint && !/travel|resume/.test(name))
    const row = manual.split('\n').find((line) => line.startsWith(`| \`${name}\``))
    expect(row, name).toBeDefined()
    for (const parameter of Object.keys(own)) expect(row).toMatch(new RegExp(`\`${parameter}\\??\``))
  }
})

test('describes objects as objects, and leaves a payload open', async () => {
  const { tools } = await (await startServer()).client.listTools()
  const schemaOf = (tool: string) => tools.find(({ name }) => name === tool)?.inputSchema
  expect(schemaOf('vio_set_state')).toMatchObject({
    type: 'object',
    properties: { instanceId: { type: 'string' }, state: { type: 'object' } },
    required: ['instanceId', 'state'],
  })
  expect(schemaOf('vio_dispatch')?.properties?.payload).toEqual({ description: expect.any(String) })
  expect(schemaOf('vio_dispatch')?.required).toEqual(['action'])
})

test('refuses bad arguments and unknown tools without troubling the app', async () => {
  const { port, call } = await startServer()
  const page = await connectPage(port, {})
  expect(await call('vio_set_state', { instanceId: 'A', state: [] })).toMatchObject({
    isError: true,
    text: 'Error: Bad arguments for vio_set_state at state: Expected an object',
  })
  expect((await call('vio_get_state')).text).toMatch(/^Error: Bad arguments for vio_get_state at instanceId/)
  expect((await call('constructor')).text).toBe('Error: Unknown tool: constructor')
  expect(page.requests).toEqual([])
})
