// The built `vio-panel mcp` behind the SDK's real client, on a free port that the extension is set to.
import { execFile } from 'node:child_process'
import { once } from 'node:events'
import { writeFile } from 'node:fs/promises'
import { createServer } from 'node:net'
import { fileURLToPath } from 'node:url'
import { Client } from '@modelcontextprotocol/sdk/client/index.js'
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js'
import { test as base, expect } from './fixtures.js'

const COMMAND = fileURLToPath(new URL('../../dist-cli/vio-panel.js', import.meta.url))

export async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1')
  await once(probe, 'listening')
  const { port } = probe.address()
  await once(probe.close(), 'close')
  return port
}

export async function startAgent(env) {
  const client = new Client({ name: 'e2e', version: '1' })
  await client.connect(
    new StdioClientTransport({ command: process.execPath, args: [COMMAND, 'mcp'], env, stderr: 'ignore' }),
  )
  const used = new Set()
  async function ask(tool, args, failing) {
    used.add(`vio_${tool}`)
    const { content, isError = false } = await client.callTool({ name: `vio_${tool}`, arguments: args })
    expect(isError, content[0].text).toBe(failing)
    return content[0].text
  }
  return {
    client,
    used,
    call: async (tool, args) => JSON.parse(await ask(tool, args, false)),
    refusal: (tool, args) => ask(tool, args, true),
  }
}

export async function share(surface, status = 'Connected to the MCP server') {
  await surface.getByRole('switch', { name: 'Agent access' }).check()
  await expect(surface.getByText(status)).toBeVisible()
}

export const test = base.extend({
  // Depends on `page`, which clears the settings first.
  port: async ({ chromium, page: _ }, use) => {
    const port = await freePort()
    await chromium.extension.evaluate(
      (agentPort) => chrome.storage.local.set({ settings: { version: 1, agentPort } }),
      port,
    )
    await use(port)
    // The next test resets the port, and a tab that was still shared would then dial the default one.
    for (const page of chromium.context.pages()) if (page.url().startsWith('http')) await page.close()
    await expect
      .poll(() => chromium.extension.evaluate(async () => (await chrome.storage.session.get()).agentTabs ?? {}))
      .toEqual({})
  },
  /** Runs `vio-panel run` on a flow, given as its text or as a value. */
  play: ({ port }, use, testInfo) =>
    use(async (flow) => {
      const file = testInfo.outputPath('flow.json')
      await writeFile(file, typeof flow === 'string' ? flow : JSON.stringify(flow))
      const env = { VIO_DEVTOOLS_PORT: String(port) }
      return new Promise((resolve) =>
        execFile(process.execPath, [COMMAND, 'run', file], { env }, (error, stdout, stderr) =>
          resolve({ status: error?.code ?? 0, stdout: stdout + stderr }),
        ),
      )
    }),
  connect: async ({ port }, use) => {
    const agents = []
    await use(async (env) => {
      agents.push(await startAgent({ ...env, VIO_DEVTOOLS_PORT: String(port) }))
      return agents.at(-1)
    })
    for (const { client } of agents) await client.close()
  },
})
