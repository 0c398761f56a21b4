import { readdirSync, statSync } from 'node:fs'
import { resolve } from 'node:path'
import type { Plugin } from 'vite'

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
