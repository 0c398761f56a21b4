import { existsSync, statSync } from 'node:fs'
import { readFile } from 'node:fs/promises'
import { extname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { bundle } from './bundle.js'

/** @param {string} folder */
const inDemo = (folder) => fileURLToPath(new URL(`../${folder}`, import.meta.url))
const DEMOS = new Map([
  ['demo', inDemo('app')],
  ['mistakes', inDemo('mistakes')],
])

export const TYPES = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.txt': 'text/plain; charset=utf-8',
}

/** @param {string} path */
const isFile = (path) => existsSync(path) && statSync(path).isFile()

/** @type {(title: string, script?: string) => string} */
const defaultPage = (title, script) => `<!doctype html>
<html lang="en">
<head><meta charset="utf-8"><title>${title}</title></head>
<body><div id="app"></div>${script ? '<script type="module" src="./main.js"></script>' : ''}</body>
</html>
`

/**
 * A file of the demo, or of the app <apps>/<name>.js or <apps>/<name>/. Null if there is none.
 * @param {{ generation: string, apps?: string, name: string }} app
 * @param {string} file
 */
export async function readAppFile({ generation, apps, name }, file) {
  const folder = DEMOS.get(name) ?? (apps && join(apps, name))
  if (!folder) return null
  const entry = [`${folder}.js`, join(folder, 'main.js')].find(isFile)
  const type = Reflect.get(TYPES, extname(file)) ?? 'application/octet-stream'
  if (file === 'main.js' && entry) return { type, body: await bundle(entry, generation) }

  const path = join(folder, file)
  if (path.startsWith(folder) && isFile(path)) return { type, body: await readFile(path) }
  if (file === 'index.html' && (entry || name === 'blank')) return { type, body: defaultPage(name, entry) }
  return null
}
