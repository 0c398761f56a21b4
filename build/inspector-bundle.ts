import { build, type Plugin, type Rolldown } from 'vite'
import { HOOK_STATE_EXPRESSION } from '../src/protocol/channel.ts'
import { INSPECTOR_FILE, NATIVES } from '../src/protocol/hook.ts'

const ENTRY = 'content-script/inspector.ts'

/**
 * Builds the inspector as one script for `scripting.executeScript`, inside a function that shadows the
 * built-ins with those the hook saved. A page that replaces `JSON.stringify` or `Map` then cannot break it.
 */
export function inspectorBundle(): Plugin {
  return {
    name: 'inspector-bundle',
    async generateBundle() {
      const [{ output }] = (await build({
        configFile: false,
        logLevel: 'warn',
        publicDir: false,
        build: {
          write: false,
          target: 'es2023',
          lib: { entry: ENTRY, formats: ['iife'], name: 'inspector' },
          // The breakpoints are a `debugger` statement.
          rolldownOptions: { output: { minify: { compress: { dropDebugger: false }, mangle: true } } },
        },
      })) as [Rolldown.RolldownOutput]
      const source = `(({${NATIVES.join(',')}})=>{${output[0].code}})(${HOOK_STATE_EXPRESSION}.natives);undefined`
      this.emitFile({ type: 'asset', fileName: INSPECTOR_FILE, source })
    },
  }
}
