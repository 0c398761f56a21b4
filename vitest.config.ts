import { defineConfig } from 'vitest/config'

export default defineConfig({ test: { include: ['{src,background,panel}/**/*.test.ts'], testTimeout: 60_000 } })
