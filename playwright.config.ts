import { defineConfig } from '@playwright/test'
import { generationOf } from './demo/server/generation.js'

const { VIO_MODULE, CHROME_PATH } = process.env
const generations = VIO_MODULE ? [await generationOf(VIO_MODULE)] : ['flat', 'nested']

export default defineConfig<object, { generation: string }>({
  testDir: 'e2e',
  testMatch: '**/*.spec.ts',
  workers: 1,
  retries: 0,
  reporter: 'list',
  use: { launchOptions: { executablePath: CHROME_PATH } },
  projects: [
    ...generations.map((generation) => ({ name: generation, testIgnore: '**/e2e/firefox/**', use: { generation } })),
    { name: 'firefox', testDir: 'e2e/firefox', use: { generation: generations[0] } },
  ],
})
