import { crx } from '@crxjs/vite-plugin'
import { defineConfig } from 'vite'
import { contentScripts } from './build/content-scripts.ts'
import { completeManifest, manifestForCrx } from './build/manifest.ts'
import { watchFolders } from './build/watch-folders.ts'

export default defineConfig({
  plugins: [
    crx({ manifest: manifestForCrx }),
    contentScripts(),
    completeManifest(),
    watchFolders('content-script', 'src'),
  ],
  build: {
    target: 'es2023',
    modulePreload: false,
    rolldownOptions: {
      // On a busy machine this would print a table of timings that nobody asked for.
      checks: { bundlerTimings: false },
      input: { panel: 'panel/panel.html', 'site-access': 'panel/site-access.html' },
    },
  },
})
