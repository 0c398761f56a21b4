import { existsSync, statSync } from 'node:fs'
import { readFile } from 'node:fs/promises'
import { extname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { bundle } from './bundle.js'

const APPS = fileURLToPath(new URL('../apps/', import.meta.url))

export const TYPES = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.txt': 'text/plain; charset=utf-8',
}

const isFile = (path) => existsSync(path) && statSync(path).isFile()

const defaultPage = (title, script) => `<!doctype html>
<html lang="en">
<head><meta charset="utf-8"><title>${title}</title></head>
<body><div id="app"></div>${script ? '<script type="module" src="./main.js"></script>' : ''}</body>
</html>
`

/** A file of the fixture apps/<name>.js or apps/<name>/, as { type, body }, or null if there is none. */
export async function readFixture(generation, name, file) {
  const entry = [join(APPS, `${name}.js`), join(APPS, name, 'main.js')].find(isFile)
  const type = TYPES[extname(file)] ?? 'application/octet-stream'
  if (file === 'main.js' && entry) return { type, body: await bundle(entry, generation) }

  const path = join(APPS, name, file)
  if (path.startsWith(APPS) && isFile(path)) return { type, body: await readFile(path) }
  if (file === 'index.html' && (entry || name === 'blank')) return { type, body: defaultPage(name, entry) }
  return null
}
