// Serves the demo, and opens it as `vio-panel open` does. Arguments go to that command.
import { join } from 'node:path'
import { hasDisplay } from './lib/browser.js'
import { generationOf } from './lib/generation.js'
import { main, node, ROOT } from './lib/run.js'
import { COMMAND, ensureBrowser, installAndBuild } from './lib/setup.js'

await main(async (args) => {
  const { VIO_MODULE, PORT } = process.env
  await installAndBuild()
  // It imports Vite, which may have been installed only now.
  const { startServer } = await import('../e2e/server.js')
  const server = await startServer({ port: Number(PORT || 0) })
  const url = `${server.url}/${VIO_MODULE ? await generationOf(VIO_MODULE) : 'nested'}/demo/`

  function keepServing(reason) {
    console.log(`
${reason}
  The demo:       ${url}
  The extension:  ${join(ROOT, 'dist')}
At chrome://extensions, turn on Developer mode, choose "Load unpacked" and pick that folder.
Then open the demo, press F12 and choose the Vio tab. Press Ctrl+C to stop serving.`)
  }

  if (!hasDisplay() && !args.includes('--headless'))
    return keepServing('There is no display, so no browser was opened.')
  try {
    await node([COMMAND, 'open', url, ...args], { env: { CHROME_PATH: await ensureBrowser() } })
    await server.close()
  } catch (error) {
    if (error.status === 2) throw error
    // A command that failed has said why itself.
    if (!error.status) console.error(error.message)
    keepServing('The browser is not running, but the demo is still served.')
  }
})
