import { once } from 'node:events'
import { existsSync, mkdtempSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { startCommand } from '../support/command.js'
import { expect, OFFLINE, test } from './fixtures.js'

const REPORT = `<script>fetch('/seen?webdriver=' + navigator.webdriver + '&hook=' + typeof __VIO_DEVTOOLS__)</script>`

test('open --firefox shows a page with the Vio panel, and leaves no sign of automation', async ({ installed }) => {
  test.setTimeout(90_000)
  const requests = []
  const server = createServer((request, response) => {
    requests.push(request.url)
    response.writeHead(200, { 'content-type': 'text/html' }).end(REPORT)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const profile = mkdtempSync(join(installed.folder, 'open-'))
  const prefs = Object.entries(OFFLINE).map(([name, value]) => `user_pref("${name}", ${value});\n`)
  writeFileSync(join(profile, 'user.js'), prefs.join(''))

  const args = ['open', '--firefox', `127.0.0.1:${server.address().port}`, '--headless', '--profile', profile]
  const command = startCommand(process.execPath, ['dist-cli/vio-panel.js', ...args])
  try {
    await expect.poll(command.output, { timeout: 60_000 }).toMatch(/Opened|vio-panel:/)
    expect(command.output()).toContain('with DevTools on the Vio panel')
    await expect.poll(() => requests).toContain('/seen?webdriver=false&hook=object')
    await expect
      .poll(() => existsSync(join(profile, 'MarionetteActivePort')), "Marionette's port is closed")
      .toBe(false)
  } finally {
    server.close()
    expect(await command.stop(), command.output()).toBe(0)
  }
})
