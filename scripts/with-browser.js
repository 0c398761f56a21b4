// Runs a Node script, with its arguments, on a fresh build and with CHROME_PATH set.
import { main, node } from './lib/run.js'
import { ensureBrowser, installAndBuild } from './lib/setup.js'

await main(async (args) => {
  await installAndBuild()
  await node(args, { env: { CHROME_PATH: await ensureBrowser() } })
})
