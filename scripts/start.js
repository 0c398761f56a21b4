// Serves the demo, and opens it as `vio-panel open` does. Arguments go to that command.
import { join } from 'node:path'
import { generationOf } from '../demo/server/generation.js'
import { Failure, main, node, printError, ROOT } from './lib/run.js'
import { COMMAND, ensureBrowser, ensureFirefox, finder, installAndBuild } from './lib/setup.js'

await main(async (args) => {
  const { VIO_MODULE, PORT } = process.env
  await installAndBuild()
  // It imports Vite, which may have been installed only now.
  const { startServer } = await import('../demo/server/start.js')
  const server = await startServer({ port: Number(PORT || 0) })
  const url = `${server.url}/${VIO_MODULE ? await generationOf(VIO_MODULE) : 'nested'}/demo/`

  const firefox = args.includes('--firefox')
  const howToLoad = firefox
    ? 'At about:debugging, choose "This Firefox", then "Load Temporary Add-on", and pick manifest.json in that folder.'
    : 'At chrome://extensions, turn on Developer mode, choose "Load unpacked" and pick that folder.'

  /** @param {string} reason */
  function keepServing(reason) {
    console.log(`
${reason}
  The demo:       ${url}
  The extension:  ${join(ROOT, firefox ? 'dist-firefox' : 'dist')}
${howToLoad}
Then open the demo, press F12 and choose the Vio tab. Press Ctrl+C to stop serving.`)
  }

  if (!(await finder()).hasDisplay() && !args.includes('--headless'))
    return keepServing('There is no display, so no browser was opened.')
  try {
    const env = firefox ? { FIREFOX_PATH: await ensureFirefox() } : { CHROME_PATH: await ensureBrowser() }
    await node([COMMAND, 'open', url, ...args], { env })
    await server.close()
  } catch (error) {
    if (!(error instanceof Failure)) printError(error)
    else if (error.status === 2) throw error
    keepServing('The browser is not running, but the demo is still served.')
  }
})
