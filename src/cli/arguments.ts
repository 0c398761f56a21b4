import { parseArgs } from 'node:util'

export const HELP = `Usage: vio-panel <command> [options]

Inspect and edit Vio apps in the DevTools of Chrome, Edge or Firefox.

Commands:
  open [url]          Open a browser with the extension loaded and DevTools open
  path                Print the folder to load at chrome://extensions, with "Load unpacked"
  mcp                 Serve AI agents over MCP, on stdio
  run <flow.json>     Play a Vio flow in a tab that has Agent access on

Options of open and path:
  --firefox           Use Firefox. It loads the folder at about:debugging, as a temporary add-on

Options of open:
  --profile <folder>  Keep the browser's profile in this folder
  --headless          Show no window
  --no-sandbox        Turn off Chrome's sandbox, on a system where it cannot start
  --debug-port <n>    Offer the DevTools protocol, or Firefox's Marionette, on this port of 127.0.0.1; 0 picks one

Options of run:
  --app <id>          The app to play it in, if several are shared
  --verbose           Print the answer to each step

Options:
  -h, --help          Print this help
  -v, --version       Print the version

Environment:
  CHROME_PATH           open: the Chrome, Chromium or Edge to start
  FIREFOX_PATH          open --firefox: the Firefox to start
  VIO_DEVTOOLS_PORT     mcp, run: the port that apps connect to; 3100 if unset
  VIO_DEVTOOLS_TOKEN    mcp, run: a secret that apps must give
  VIO_DEVTOOLS_ORIGINS  mcp, run: origins to accept besides localhost, with commas between

Exit status: 0 on success, 1 on failure, 2 on wrong usage.
For run, as in Vio: 0 if every step passed, 2 if an assertion failed, 1 on any other error.`

export class UsageError extends Error {}

export interface OpenOptions {
  url: string
  firefox: boolean
  headless: boolean
  sandbox: boolean
  debugPort?: number
  profile?: string
}

export type Command =
  { name: 'help' | 'version' | 'mcp' } | { name: 'path'; firefox: boolean } | ({ name: 'open' } & OpenOptions)

const OPTIONS = {
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
  firefox: { type: 'boolean' },
  'no-sandbox': { type: 'boolean' },
  headless: { type: 'boolean' },
  'debug-port': { type: 'string' },
  profile: { type: 'string' },
} as const

function parse(args: string[]): ReturnType<typeof parseArgs<{ options: typeof OPTIONS; allowPositionals: true }>> {
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true })
  } catch (error) {
    // Node goes on to advise on `--`, which is of no use here.
    throw new UsageError(`${(error as Error).message.split(/\.\s/)[0]}.`)
  }
}

function readUrl(text: string | undefined): string {
  if (text === undefined || text === 'about:blank') return 'about:blank'
  // A bare number would parse as an IP address: "5173" as 0.0.20.53.
  if (/^:?\d+([/?#]|$)/.test(text)) return readUrl(`localhost:${text.replace(/^:/, '')}`)
  // "localhost:5173" would parse as a URL with the scheme "localhost".
  const address = /^(\w[\w.-]*|\[[\da-f:]+\])(:\d+)?([/?#]|$)/i.test(text) ? `http://${text}` : text
  if (/^(https?|file):/i.test(address) && URL.canParse(address)) return new URL(address).href
  throw new UsageError(`${JSON.stringify(text)} is not an http, https or file URL.`)
}

function readPort(text: string | undefined): number | undefined {
  if (text === undefined) return undefined
  if (/^\d+$/.test(text) && Number(text) <= 65_535) return Number(text)
  throw new UsageError(`--debug-port takes a number from 0 to 65535, not ${JSON.stringify(text)}.`)
}

export function readCommand(args: string[]): Command {
  const { values, positionals } = parse(args)
  const [name, ...rest] = positionals
  if (values.help || name === 'help') return { name: 'help' }
  if (values.version) return { name: 'version' }
  if (name === undefined) throw new UsageError('Give a command: open, path, mcp or run.')
  if (name === 'run') throw new UsageError('Put the options of run after it.')
  if (name !== 'open' && name !== 'path' && name !== 'mcp')
    throw new UsageError(`Unknown command ${JSON.stringify(name)}. The commands are open, path, mcp and run.`)
  const extra = rest[name === 'open' ? 1 : 0]
  if (extra !== undefined) throw new UsageError(`Unexpected argument ${JSON.stringify(extra)} for ${name}.`)
  const { firefox = false } = values
  if (name === 'open') {
    const { headless = false, profile, 'debug-port': port, 'no-sandbox': noSandbox } = values
    if (firefox && noSandbox) throw new UsageError('--no-sandbox is for Chrome, and cannot go with --firefox.')
    return { name, url: readUrl(rest[0]), firefox, headless, sandbox: !noSandbox, profile, debugPort: readPort(port) }
  }
  const option = Object.keys(values).find((given) => name !== 'path' || given !== 'firefox')
  if (option) throw new UsageError(`--${option} is an option of open, not of ${name}.`)
  return name === 'path' ? { name, firefox } : { name }
}
