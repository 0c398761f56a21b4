import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import type { Plugin } from 'vite'

/** crxjs lists content scripts as web-accessible. They load no files, and listing them would let any site detect the extension. */
export function withoutWebAccessibleResources(): Plugin {
  return {
    name: 'without-web-accessible-resources',
    writeBundle({ dir = 'dist' }) {
      const path = join(dir, 'manifest.json')
      const { web_accessible_resources: _, ...manifest } = JSON.parse(readFileSync(path, 'utf8'))
      writeFileSync(path, `${JSON.stringify(manifest, null, 2)}\n`)
    },
  }
}

/** The content scripts are built by builds of their own, whose files the watcher would not know. */
export function watchFolders(...folders: string[]): Plugin {
  return {
    name: 'watch-folders',
    buildStart() {
      const paths = folders.flatMap((folder) =>
        readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => resolve(folder, name)),
      )
      for (const path of paths) if (statSync(path).isFile()) this.addWatchFile(path)
    },
  }
}
