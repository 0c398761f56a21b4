import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import type { ManifestV3Export } from '@crxjs/vite-plugin'
import type { Plugin } from 'vite'
import source from '../manifest.json' with { type: 'json' }
import pkg from '../package.json' with { type: 'json' }
import { FIREFOX_ID, LEAST_FIREFOX } from '../src/platform/firefox-identity.ts'

const { content_scripts: declared, ...rest } = source

export const CONTENT_SCRIPTS = declared.flatMap(({ js }) => js)

export const builtName = (entry: string): string => entry.replace(/\.ts$/, '.js')

/**
 * crxjs is not shown the content scripts. It would build them with an option that Vite warns about, and list them as
 * web-accessible, which lets any site detect the extension.
 */
export const manifestForCrx = { ...rest, version: pkg.version } as ManifestV3Export

type Manifest = typeof source

function forFirefox({
  key: _key,
  minimum_chrome_version: _version,
  background,
  permissions,
  ...shared
}: Manifest): object {
  return {
    ...shared,
    background: { scripts: [background.service_worker], type: background.type },
    permissions: permissions.filter((name) => name !== 'debugger'),
    // Firefox's default also upgrades ws: to wss:, which the MCP server on this machine does not speak.
    content_security_policy: { extension_pages: "script-src 'self'" },
    browser_specific_settings: {
      gecko: {
        id: FIREFOX_ID,
        strict_min_version: `${LEAST_FIREFOX}.0`,
        data_collection_permissions: { required: ['none'] },
      },
    },
  }
}

const write = (folder: string, manifest: object): void =>
  writeFileSync(join(folder, 'manifest.json'), `${JSON.stringify(manifest, null, 2)}\n`)

/** Adds the content scripts, and makes the build for Firefox: the same files, with another manifest. */
export function completeManifest(): Plugin {
  return {
    name: 'complete-manifest',
    writeBundle({ dir = 'dist' }) {
      const manifest: Manifest = {
        ...JSON.parse(readFileSync(join(dir, 'manifest.json'), 'utf8')),
        content_scripts: declared.map((script) => ({ ...script, js: script.js.map(builtName) })),
      }
      write(dir, manifest)
      const firefox = `${dir}-firefox`
      rmSync(firefox, { recursive: true, force: true })
      cpSync(dir, firefox, { recursive: true })
      write(firefox, forFirefox(manifest))
    },
  }
}
