import { defineConfig } from 'vite'

// An SSR build is Vite's build for Node: packages stay imports, so each must be in "dependencies".
export default defineConfig({
  publicDir: false,
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist-cli',
    rolldownOptions: {
      checks: { bundlerTimings: false },
      input: { 'vio-panel': 'src/cli/main.ts', 'find-browser': 'src/cli/find-browser.ts', vite: 'src/vite/index.ts' },
      output: { chunkFileNames: '[name].js' },
    },
  },
})
