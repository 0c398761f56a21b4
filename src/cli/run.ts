import { readFile } from 'node:fs/promises'
import { parseArgs } from 'node:util'
import { callOf, type FlowStep, readFlow } from '../flow/flow'
import { plural } from '../limits'
import { runCall } from '../mcp/calls'
import { readConfig } from '../mcp/config'
import { SharedPort } from '../mcp/sharing/shared-port'
import { NO_APP } from '../protocol/agent'
import { messageOf, ownValue } from '../values/reading/kind'
import { clip } from '../values/reading/preview'

/** Vio's. As 2 means a failed assertion, wrong usage of this command is a plain error. */
const EXIT = { passed: 0, error: 1, failed: 2 }
const USAGE = 'Usage: vio-panel run <flow.json> [--app <id>] [--verbose]'
const SHARE = "No Vio app connected. Turn on Agent access for its tab, in the Vio Panel extension's toolbar popup."
/** A recorded flow goes faster than the person did, so the element of a step may still be on its way. */
const ELEMENT_WAIT_MS = 2_000

type Ask = (call: ReturnType<typeof callOf>) => Promise<unknown>

/** Without the text of a fill, which may be a password. */
function labelOf(step: FlowStep): string {
  if ('act' in step) return `act ${step.act.slice(0, step.act[1] === 'fill' ? 2 : 3).join(' ')}`
  const [[kind, body]] = Object.entries(step) as [[string, unknown]]
  return clip(`${kind} ${typeof body === 'string' ? body : JSON.stringify(body)}`, 200)
}

function print(line: string, detail?: string): void {
  // The detail is text from the page, which must not steer the terminal.
  console.log([line, ...(detail?.split('\n') ?? [])].map((each) => each.replace(/\p{Cc}/gu, ' ')).join('\n  '))
}

async function play(steps: FlowStep[], ask: Ask, verbose: boolean): Promise<number> {
  for (const [at, step] of steps.entries()) {
    const label = `${at + 1} ${labelOf(step)}`
    try {
      if ('act' in step) await ask({ method: 'assert', params: { ref: step.act[0], timeout: ELEMENT_WAIT_MS } })
      const result = await ask(callOf(step))
      if ('assert' in step && ownValue(result, 'pass') !== true) {
        print(`✗ ${label}`, String(ownValue(result, 'detail') ?? 'It does not hold.'))
        return EXIT.failed
      }
      print(`✓ ${label}`, verbose ? (typeof result === 'string' ? result : JSON.stringify(result)) : undefined)
    } catch (error) {
      print(`✗ ${label}`, messageOf(error).replace(NO_APP, SHARE))
      return EXIT.error
    }
  }
  print(`${plural(steps.length, 'step')} passed`)
  return EXIT.passed
}

function readOptions(args: string[]): { file: string; app?: string; verbose?: boolean } {
  try {
    const options = { app: { type: 'string' }, verbose: { type: 'boolean' } } as const
    const { values, positionals } = parseArgs({ args, options, allowPositionals: true })
    const [file, extra] = positionals
    if (file === undefined || extra !== undefined) throw new Error('Give one flow file')
    return { file, ...values }
  } catch (error) {
    throw new Error(`${messageOf(error).split(/\.\s/)[0]}.\n${USAGE}`)
  }
}

/** `vio-panel run`. It returns the exit status, and throws before anything has run. */
export async function runFlow(args: string[], env: NodeJS.ProcessEnv): Promise<number> {
  const { file, app, verbose = false } = readOptions(args)
  const steps = await readFile(file, 'utf8')
    .then(readFlow)
    .catch((error: unknown) => Promise.reject(new Error(`Cannot play ${file}. ${messageOf(error)}`)))
  const port = new SharedPort(readConfig(env), () => {})
  // The whole flow plays in the app that answered first, whatever else connects meanwhile.
  let chosen = app
  const ask: Ask = async (call) => {
    const { result, from } = await runCall(port.call, { ...call, app: chosen, signal: new AbortController().signal })
    chosen = from?.id
    return result
  }
  try {
    return await play(steps, ask, verbose)
  } finally {
    await port.close()
  }
}
