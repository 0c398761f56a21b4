import { expect, test } from 'vitest'
import { connectExtension, freePort, playFlow, redial, startServer } from '../mcp/testing'

const STEPS = [
  { nav: '/' },
  { act: ['textbox:PIN', 'fill', 4711] },
  { invoke: ['reset', null, { confirm: true }] },
  { assert: { text: 'Done' } },
]
const done = () => 'no changes'
const app = { nav: done, act: done, invoke: done, assert: () => ({ pass: true }) }

test('with no server running, waits for the extension and prints a line a step', async () => {
  const port = await freePort()
  const [played, { requests }] = await Promise.all([playFlow(port, { steps: STEPS }), redial(port, app)])
  expect(played).toEqual({
    status: 0,
    stderr: '',
    stdout: `✓ 1 nav /
✓ 2 act textbox:PIN fill
✓ 3 invoke ["reset",null,{"confirm":true}]
✓ 4 assert {"text":"Done"}
4 steps passed
`,
  })
  expect(
    requests.filter(({ method }) => method !== 'assert').map(({ params: { app: _, ...params } }) => params),
  ).toEqual([
    { path: '/' },
    { ref: 'textbox:PIN', action: 'fill', value: '4711' },
    { action: 'reset', payload: null, confirm: true },
  ])
})

test('beside a server, exits with 2 for a failed assertion and 1 for an error, and runs nothing of a broken file', async () => {
  const { port } = await startServer()
  const { requests } = await connectExtension(port, ['1:App', '2:App'], {
    nav: done,
    assert: () => ({ pass: false, detail: 'The page shows "\u001b[2JNot yet"' }),
  })
  const play = (flow: unknown) => playFlow(port, flow, ['--app', '2:App', '--verbose'])
  expect(await play([{ nav: '/' }, { asert: {} }])).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(/flow\.json\. Step 2: .*Did you mean "assert"/),
  })
  expect(await playFlow(port, STEPS, ['--fast'])).toMatchObject({ status: 1, stderr: expect.stringContaining('Usage') })
  expect(requests).toEqual([])
  expect(await play([{ nav: '/' }, { assert: { text: 'Done' } }, { nav: '/next' }])).toMatchObject({
    status: 2,
    stdout: '✓ 1 nav /\n  no changes\n✗ 2 assert {"text":"Done"}\n  The page shows " [2JNot yet"\n',
  })
  expect(await play([{ invoke: 'reset' }, { nav: '/next' }])).toMatchObject({
    status: 1,
    stdout: '✗ 1 invoke reset\n  Unknown method: invoke\n',
  })
  expect(requests.map(({ method, params }) => `${method} ${params.app}`)).toEqual([
    'nav 2:App',
    'assert 2:App',
    'invoke 2:App',
  ])
})
