import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { build } from 'vite'

/** @param {string} name */
const standIn = (name) => fileURLToPath(new URL(`../vio/${name}.js`, import.meta.url))
const cache = new Map()

/**
 * The file that `@atrotos/vio` stands for.
 * @param {string} generation
 */
export const vioModule = (generation) =>
  process.env.VIO_MODULE ? resolve(process.env.VIO_MODULE) : standIn(generation)

/**
 * One minified ES module, as a user would ship: only field names survive. Built once per process.
 * @type {(entry: string, generation: string) => Promise<string>}
 */
export function bundle(entry, generation) {
  const vio = vioModule(generation)
  const key = `${vio}\n${entry}`
  if (!cache.has(key)) {
    const code = buildModule(entry, vio)
    cache.set(key, code)
    code.catch(() => cache.delete(key))
  }
  return cache.get(key)
}

/** @type {(entry: string, vio: string) => Promise<string>} */
async function buildModule(entry, vio) {
  const result = await build({
    configFile: false,
    envDir: false,
    publicDir: false,
    logLevel: 'silent',
    resolve: { alias: { '@atrotos/vio-devtools/client': standIn('bridge'), '@atrotos/vio': vio } },
    build: {
      write: false,
      minify: true,
      // The panel's links from the demo's pages should lead to code that can be read.
      sourcemap: /demo[\\/](app|mistakes)[\\/]main\.js$/.test(entry) && 'inline',
      target: 'esnext',
      modulePreload: false,
      rolldownOptions: { input: entry, preserveEntrySignatures: 'strict', output: { codeSplitting: false } },
    },
  })
  return /** @type {import('vite').Rolldown.RolldownOutput} */ (result).output[0].code
}
