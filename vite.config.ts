import { crx, type ManifestV3Export } from '@crxjs/vite-plugin'
import { defineConfig } from 'vite'
import { inspectorBundle } from './build/inspector-bundle.ts'
import { watchFolders, withoutWebAccessibleResources } from './build/plugins.ts'
import manifest from './manifest.json' with { type: 'json' }
import pkg from './package.json' with { type: 'json' }

export default defineConfig({
  plugins: [
    crx({ manifest: { ...manifest, version: pkg.version } as ManifestV3Export }),
    inspectorBundle(),
    withoutWebAccessibleResources(),
    watchFolders('content-script', 'src'),
  ],
  build: {
    target: 'es2023',
    modulePreload: false,
    rolldownOptions: { input: { panel: 'panel/panel.html' } },
  },
})
