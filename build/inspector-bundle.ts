import { build, type Plugin, type Rolldown } from 'vite'
import { HOOK_STATE_EXPRESSION } from '../src/protocol/channel.ts'
import { INSPECTOR_FILE, NATIVES } from '../src/protocol/hook.ts'

const ENTRY = 'content-script/inspector.ts'

/** Valibot walks a schema with `for…in`, and would demand whatever a page has added to `Object.prototype`. */
const ownKeysOnly: Plugin = {
  name: 'own-keys-only',
  transform: {
    filter: { id: /node_modules[\\/]valibot[\\/]/ },
    handler: (code) => code.replace(/for \(const (\w+) in ([\w.]+)\)/g, 'for (const $1 of Object.keys($2))'),
  },
}

/** The hook of a page that outlived an update of the extension may not have saved them all. */
const SAVED_OR_CURRENT = NATIVES.map((name) => `${name}=window.${name}`).join(',')

/**
 * Builds the inspector as one script for `scripting.executeScript`, inside a function that shadows the
 * built-ins with those the hook saved. A page that replaces `JSON.stringify` or `Map` then cannot break it.
 * The script's value is the reason why it could not start, if any.
 */
export function inspectorBundle(): Plugin {
  return {
    name: 'inspector-bundle',
    async generateBundle() {
      const [{ output }] = (await build({
        configFile: false,
        logLevel: 'warn',
        publicDir: false,
        plugins: [ownKeysOnly],
        build: {
          write: false,
          target: 'es2023',
          lib: { entry: ENTRY, formats: ['iife'], name: 'inspector' },
          // The breakpoints are a `debugger` statement.
          rolldownOptions: { output: { minify: { compress: { dropDebugger: false }, mangle: true } } },
        },
      })) as [Rolldown.RolldownOutput]
      const run = `(({${SAVED_OR_CURRENT}})=>{${output[0].code}})(${HOOK_STATE_EXPRESSION}.natives)`
      const source = `try{${run}}catch(error){''+error}`
      this.emitFile({ type: 'asset', fileName: INSPECTOR_FILE, source })
    },
  }
}
