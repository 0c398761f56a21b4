import { defineConfig } from '@playwright/test'
import { generationOf } from './demo/server/generation.js'

const { VIO_MODULE, CHROME_PATH } = process.env
const generations = VIO_MODULE ? [await generationOf(VIO_MODULE)] : ['flat', 'nested']

/** Nothing that these test differs between the generations, so one stand-in is enough. A real Vio runs them all. */
const SAME_ON_BOTH = 'connection effects forms masking outline prerender recordings saved-tests shell typing values'
const repeats = (at: number): string[] =>
  at === 0 && !VIO_MODULE ? SAME_ON_BOTH.split(' ').map((name) => `e2e/${name}.spec.ts`) : []

export default defineConfig<object, { generation: string }>({
  testDir: 'e2e',
  testMatch: '**/*.spec.ts',
  workers: 1,
  retries: 0,
  reporter: 'list',
  use: { launchOptions: { executablePath: CHROME_PATH } },
  projects: [
    ...generations.map((generation, at) => ({
      name: generation,
      testIgnore: ['**/e2e/firefox/**', ...repeats(at)],
      use: { generation },
    })),
    { name: 'firefox', testDir: 'e2e/firefox', use: { generation: generations[0] } },
  ],
})
