import { build, type Plugin, type Rolldown } from 'vite'
import { HOOK_STATE_EXPRESSION } from '../src/protocol/channel.ts'
import { EARLY_INSPECTOR_FILE, INSPECTOR_FILE, NATIVES } from '../src/protocol/hook.ts'
import { builtName, CONTENT_SCRIPTS } from './manifest.ts'

const INSPECTOR = 'content-script/inspector.ts'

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

/** One classic script that imports nothing, so that it runs at once. */
async function buildScript(entry: string): Promise<string> {
  const [{ output }] = (await build({
    configFile: false,
    logLevel: 'warn',
    publicDir: false,
    plugins: [ownKeysOnly],
    build: {
      write: false,
      target: 'es2023',
      lib: { entry, formats: ['iife'], name: 'script' },
      rolldownOptions: {
        checks: { bundlerTimings: false },
        // The breakpoints are a `debugger` statement.
        output: { minify: { compress: { dropDebugger: false }, mangle: true } },
      },
    },
  })) as [Rolldown.RolldownOutput]
  return output[0].code
}

/**
 * The inspector runs inside a function that shadows the built-ins with those the hook saved. A page that replaces
 * `JSON.stringify` or `Map` then cannot break it. The script's value is the reason why it could not start, if any.
 */
const shielded = (code: string, early: boolean): string =>
  `try{(({${SAVED_OR_CURRENT}},IS_EARLY)=>{${code}})(${HOOK_STATE_EXPRESSION}.natives,${early})}catch(error){''+error}`

/** Other tabs of the site get the early script too, and must run none of it. A frame follows its top page. */
const onlyIfInspected = (code: string): string =>
  `try{if(${HOOK_STATE_EXPRESSION}.handover||top.${HOOK_STATE_EXPRESSION}.inspector){${code}}}catch{}`

/** Builds the manifest's content scripts, and the inspector that the background injects. */
export function contentScripts(): Plugin {
  return {
    name: 'content-scripts',
    async generateBundle() {
      for (const entry of CONTENT_SCRIPTS)
        this.emitFile({ type: 'asset', fileName: builtName(entry), source: await buildScript(entry) })
      const inspector = await buildScript(INSPECTOR)
      this.emitFile({ type: 'asset', fileName: INSPECTOR_FILE, source: shielded(inspector, false) })
      this.emitFile({
        type: 'asset',
        fileName: EARLY_INSPECTOR_FILE,
        source: onlyIfInspected(shielded(inspector, true)),
      })
    },
  }
}
