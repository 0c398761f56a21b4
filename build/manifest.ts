import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import type { ManifestV3Export } from '@crxjs/vite-plugin'
import type { Plugin } from 'vite'
import source from '../manifest.json' with { type: 'json' }
import pkg from '../package.json' with { type: 'json' }

const { content_scripts: declared, ...rest } = source

export const CONTENT_SCRIPTS = declared.flatMap(({ js }) => js)

export const builtName = (entry: string): string => entry.replace(/\.ts$/, '.js')

/**
 * crxjs is not shown the content scripts. It would build them with an option that Vite warns about, and list them as
 * web-accessible, which lets any site detect the extension.
 */
export const manifestForCrx = { ...rest, version: pkg.version } as ManifestV3Export

export function completeManifest(): Plugin {
  return {
    name: 'complete-manifest',
    writeBundle({ dir = 'dist' }) {
      const path = join(dir, 'manifest.json')
      const manifest = {
        ...JSON.parse(readFileSync(path, 'utf8')),
        content_scripts: declared.map((script) => ({ ...script, js: script.js.map(builtName) })),
      }
      writeFileSync(path, `${JSON.stringify(manifest, null, 2)}\n`)
    },
  }
}
