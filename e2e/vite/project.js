// A copy of app/ as a project of its own, with Vio as a package for Vite to pre-bundle, and an editor that keeps a log.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { stripVTControlCharacters } from 'node:util'
import { expect } from '@playwright/test'
import { bundle, vioModule } from '../../demo/server/bundle.js'

const ROOT = fileURLToPath(new URL('../..', import.meta.url))
const APP = fileURLToPath(new URL('app', import.meta.url))
const VITE = join(ROOT, 'node_modules/vite/bin/vite.js')

/** `file:line` of the first line in a file of app/src that holds `text`. */
export function placeOf(file, text) {
  const lines = readFileSync(join(APP, 'src', file), 'utf8').split('\n')
  return `${file}:${lines.findIndex((line) => line.includes(text)) + 1}`
}

/** A `vio-panel` that is already installed in `folder` is used; otherwise this checkout is linked there. */
export async function createProject(folder, generation) {
  const path = (...steps) => join(folder, ...steps)
  const vio = path('node_modules/@atrotos/vio')
  cpSync(APP, folder, { recursive: true })
  mkdirSync(vio, { recursive: true })
  writeFileSync(join(vio, 'package.json'), '{ "name": "@atrotos/vio", "type": "module", "main": "index.js" }')
  writeFileSync(join(vio, 'index.js'), await bundle(vioModule(generation), generation))
  if (!existsSync(path('node_modules/vio-panel'))) symlinkSync(ROOT, path('node_modules/vio-panel'), 'dir')
  writeFileSync(path('editor.sh'), `#!/bin/sh\necho "$@" >> '${path('editor.log')}'\n`, { mode: 0o755 })
  writeFileSync(path('editor.log'), '')
  const stops = []

  return {
    /** The last place that the editor was asked to open, as `file:line` below src/. */
    opened() {
      const last = readFileSync(path('editor.log'), 'utf8').trim().split('\n').at(-1)
      return last.replace(`${path('src')}/`, '').replace(/ (\d+) \d+$/, ':$1')
    },

    /** Runs a Vite command. Resolves to its URL once it serves, or to nothing once it has ended well. */
    async vite(command, { plugin, ...config }) {
      const source = plugin
        ? `import vioPanel from 'vio-panel/vite'\nexport default { ...${JSON.stringify(config)}, plugins: [vioPanel()] }`
        : `export default ${JSON.stringify(config)}`
      writeFileSync(path('vite.config.mjs'), source)
      const flags = command === 'build' ? [] : ['--host', '127.0.0.1', '--port', '0']
      const env = { ...process.env, LAUNCH_EDITOR: path('editor.sh') }
      const child = spawn(process.execPath, [VITE, command, ...flags], { cwd: folder, env })
      const ended = once(child, 'close')
      let output = ''
      for (const stream of [child.stdout, child.stderr]) {
        stream.on('data', (data) => {
          output += stripVTControlCharacters(String(data))
        })
      }
      stops.push(() => child.kill() && ended)
      if (command === 'build') return expect((await ended)[0], output).toBe(0)
      await expect.poll(() => output, { timeout: 30_000 }).toMatch(/http:\S+\s/)
      return output.match(/http:\S+/)[0]
    },

    stop: () => Promise.all(stops.map((stop) => stop())),
  }
}
