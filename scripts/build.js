// Builds the extension into dist/ and dist-firefox/, and the `vio-panel` command into dist-cli/.
import { main } from './lib/run.js'
import { installAndBuild } from './lib/setup.js'

await main(async () => {
  await installAndBuild()
  console.log('The extension is in dist/ and dist-firefox/, and the command in dist-cli/.')
})
