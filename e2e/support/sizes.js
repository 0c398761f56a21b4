// Byte counts, which the tests and the benchmark both report.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { expect } from '@playwright/test'
import { EXTENSION } from './browser.js'

const read = (path) => readFileSync(join(EXTENSION, path))
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0)

export const manifest = () => JSON.parse(read('manifest.json'))

export const everyPageBytes = () =>
  sum(manifest().content_scripts.flatMap(({ js }) => js.map((file) => read(file).length)))

/** What the panel loads in order to open, or with `all` also what it loads on first use. */
export function panelGzipBytes(all = false) {
  const scripts = new Set(String(read('panel/panel.html')).match(/assets\/[^"]+\.js/g))
  const imports = all ? /["`]\.\/([^"`]+\.js)["`]/g : /(?:from|import)\s*["`]\.\/([^"`]+\.js)["`]/g
  for (const script of scripts)
    for (const [, name] of String(read(script)).matchAll(imports)) scripts.add(`assets/${name}`)
  return sum([...scripts].map((script) => gzipSync(read(script)).length))
}

/** The size of the message that carries one action of the list fixture out of the page, envelope included. */
export async function bytesSent(page, panel, action, payload) {
  await panel.showEvents('')
  await panel.button('Clear').click()
  await expect(panel.rows).toHaveCount(0)
  return page.evaluate(
    ([action, payload]) =>
      new Promise((resolve) => {
        const stop = new AbortController()
        const listen = ({ detail }) => {
          if (!detail.includes('store:change')) return
          stop.abort()
          resolve(new Blob([detail]).size)
        }
        addEventListener('vio-panel:from-page', listen, { signal: stop.signal })
        vio.dispatch(action, payload)
      }),
    [action, payload],
  )
}
