import { readFileSync } from 'node:fs'
import { defineConfig } from '@playwright/test'

// Both generations call themselves 2.0.0, so ask an app. One that is never mounted needs no real DOM.
async function generationOf(path: string) {
  // By its path, Node would load a .js file outside an ES package as CommonJS.
  const { createApp } = await import(`data:text/javascript;base64,${readFileSync(path, 'base64')}`)
  return 'manifest' in createApp({ root: {} }) ? 'nested' : 'flat'
}

const { VIO_MODULE, CHROME_PATH } = process.env
const generations = VIO_MODULE ? [await generationOf(VIO_MODULE)] : ['flat', 'nested']

export default defineConfig<object, { generation: string }>({
  testDir: 'e2e',
  testMatch: '**/*.spec.ts',
  workers: 1,
  retries: 0,
  reporter: 'list',
  use: { launchOptions: { executablePath: CHROME_PATH } },
  projects: generations.map((generation) => ({ name: generation, use: { generation } })),
})
