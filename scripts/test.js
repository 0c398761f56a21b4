// Runs Vitest, then Playwright. Arguments go to Playwright.
import { main, tool } from './lib/run.js'
import { ensureBrowser, installAndBuild } from './lib/setup.js'

await main(async (args) => {
  await installAndBuild()
  const env = { CHROME_PATH: await ensureBrowser({ unbranded: true }) }
  await tool('vitest', ['run'], { env })
  await tool('@playwright/test', ['test', ...args], { env })
})
