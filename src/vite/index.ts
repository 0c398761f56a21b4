import { posix } from 'node:path'
import type { SourceMapInput } from '@jridgewell/trace-mapping'
import type { Program } from 'estree'
import type { Plugin, ResolvedConfig } from 'vite'
import { DEV_SERVER_KEY } from '../protocol/dev-server'
import { locator } from './locate'
import { markModule, RUNTIME_ID } from './mark'
import { type Settings, startRuntime } from './runtime'

const RESOLVED_RUNTIME_ID = `\0${RUNTIME_ID}`
/** A script file, or a script inside an HTML file. */
const SCRIPT = /^[^?]*\.[cm]?[jt]sx?(\?|$)|\?html-proxy.*\.js$/
const NOT_THE_APPS = /^\0|\/node_modules\/|[?&]worker_file&type=classic/

/** `Card.ts` and `Card/index.ts` both give `Card`. */
function nameOfFile(file: string): string {
  const { name, dir } = posix.parse(file)
  return name === 'index' ? posix.basename(dir) : name
}

export default function vioPanel(): Plugin {
  let config: ResolvedConfig
  return {
    name: 'vio-panel',
    apply: 'serve',
    // After TypeScript and JSX have become JavaScript.
    enforce: 'post',

    configResolved(resolved) {
      config = resolved
    },

    resolveId: (id) => (id === RUNTIME_ID ? RESOLVED_RUNTIME_ID : undefined),

    load(id) {
      if (id !== RESOLVED_RUNTIME_ID) return undefined
      const settings: Settings = { key: DEV_SERVER_KEY, root: config.root, base: config.base }
      return `export default (${startRuntime})(${JSON.stringify(settings)}, import.meta.url)`
    },

    transform(code, id, options) {
      if (options?.ssr || !SCRIPT.test(id) || NOT_THE_APPS.test(id) || id.startsWith(`${config.cacheDir}/`))
        return undefined
      let program: Program
      try {
        program = this.parse(code) as Program
      } catch {
        return undefined // Vite or the browser reports the syntax error, and better than we could.
      }
      const file = id.replace(/\?.*/, '')
      const locate = locator(code, this.getCombinedSourcemap() as SourceMapInput, file, config.root)
      const marked = markModule({ code, program, name: nameOfFile(file), locate })
      return marked && { code: marked.toString(), map: marked.generateMap({ hires: 'boundary' }).toString() }
    },
  }
}
