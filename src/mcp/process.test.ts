import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { expect, onTestFinished, test } from 'vitest'
import { COMMAND, connectPage, freePort } from './testing'

function launch(env: Record<string, string>) {
  const child = spawn(process.execPath, [COMMAND, 'mcp'], { env })
  onTestFinished(() => void child.kill())
  const output = { stdout: '', stderr: '' }
  for (const name of ['stdout', 'stderr'] as const) {
    child[name].on('data', (data) => {
      output[name] += data
    })
  }
  return { child, ended: once(child, 'close').then(([status]) => ({ status, ...output })) }
}

test('logs to stderr only, and exits when stdin closes though a page is connected', async () => {
  const port = await freePort()
  const { child, ended } = launch({ VIO_DEVTOOLS_PORT: String(port) })
  await once(child.stderr, 'data')
  await connectPage(port, {})
  child.stdin.end()
  expect(await ended).toEqual({ status: 0, stdout: '', stderr: expect.stringContaining(`:${port}`) })
})

test('answers after malformed and overlong lines on stdin', async () => {
  const { child, ended } = launch({ VIO_DEVTOOLS_PORT: String(await freePort()) })
  child.stdin.write(`{\n{"a":1}\n${'x'.repeat(12e6)}\n{"jsonrpc":"2.0","id":1,"method":"ping"}\n`)
  await once(child.stdout, 'data')
  child.stdin.end()
  expect(JSON.parse((await ended).stdout)).toMatchObject({ id: 1, result: {} })
})

test.each([
  ['VIO_DEVTOOLS_PORT', 'abc'],
  ['VIO_DEVTOOLS_PORT', '0'],
  ['VIO_DEVTOOLS_PORT', '65536'],
  ['VIO_DEVTOOLS_PORT', '80.5'],
  ['VIO_DEVTOOLS_ORIGINS', 'app.example'],
  ['VIO_DEVTOOLS_ORIGINS', 'https://*.example'],
])('refuses %s=%s', async (name, value) => {
  const { status, stderr } = await launch({ VIO_DEVTOOLS_PORT: String(await freePort()), [name]: value }).ended
  expect(status).toBe(1)
  expect(stderr).toContain(`vio-panel: ${name} `)
  expect(stderr).toContain(`not "${value}"`)
})
