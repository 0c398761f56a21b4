// Runs Vitest, then Playwright. Arguments go to Playwright.
import { main, tool } from './lib/run.js'
import { ensureBrowser, ensureFirefox, finder, installAndBuild } from './lib/setup.js'

await main(async (args) => {
  await installAndBuild()
  const { findFirefox, NO_FIREFOX } = await finder()
  // In CI a skip would hide a failure.
  const firefox = process.env.CI ? await ensureFirefox() : findFirefox()
  const env = { CHROME_PATH: await ensureBrowser(), FIREFOX_PATH: firefox }
  try {
    await tool('vitest', ['run'], { env })
    await tool('@playwright/test', ['test', ...args], { env })
  } finally {
    if (!firefox) console.log(`\nThe Firefox tests were skipped. ${NO_FIREFOX}`)
  }
})
