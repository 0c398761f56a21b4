// Serves the demo, and opens it as `vio-panel open` does. Arguments go to that command.
import { join } from 'node:path'
import { generationOf } from '../demo/server/generation.js'
import { Failure, main, node, printError, ROOT } from './lib/run.js'
import { COMMAND, ensureBrowser, finder, installAndBuild } from './lib/setup.js'

await main(async (args) => {
  const { VIO_MODULE, PORT } = process.env
  await installAndBuild()
  // It imports Vite, which may have been installed only now.
  const { startServer } = await import('../demo/server/start.js')
  const server = await startServer({ port: Number(PORT || 0) })
  const url = `${server.url}/${VIO_MODULE ? await generationOf(VIO_MODULE) : 'nested'}/demo/`

  /** @param {string} reason */
  function keepServing(reason) {
    console.log(`
${reason}
  The demo:       ${url}
  The extension:  ${join(ROOT, 'dist')}
At chrome://extensions, turn on Developer mode, choose "Load unpacked" and pick that folder.
Then open the demo, press F12 and choose the Vio tab. Press Ctrl+C to stop serving.`)
  }

  if (!(await finder()).hasDisplay() && !args.includes('--headless'))
    return keepServing('There is no display, so no browser was opened.')
  try {
    await node([COMMAND, 'open', url, ...args], { env: { CHROME_PATH: await ensureBrowser() } })
    await server.close()
  } catch (error) {
    if (!(error instanceof Failure)) printError(error)
    else if (error.status === 2) throw error
    keepServing('The browser is not running, but the demo is still served.')
  }
})
