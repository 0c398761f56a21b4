#!/usr/bin/env node
import { version } from '../../package.json'
import { type Command, HELP, readCommand, UsageError } from './arguments'
import { extensionFolder } from './extension'
import { open } from './open'

async function run(command: Command): Promise<void> {
  switch (command.name) {
    case 'help':
      return console.log(HELP)
    case 'version':
      return console.log(version)
    case 'path':
      return console.log(extensionFolder(command))
    case 'open':
      return open(command)
    case 'mcp':
      // The SDK takes a moment to load, which the other commands need not wait for.
      return (await import('../mcp/server')).serve(process.env)
  }
}

try {
  const args = process.argv.slice(2)
  // `run` has Vio's exit statuses, so it reads its own arguments.
  const playsFlow = args[0] === 'run' && !args.includes('--help') && !args.includes('-h')
  if (playsFlow) process.exitCode = await (await import('./run')).runFlow(args.slice(1), process.env)
  else await run(readCommand(args))
} catch (error) {
  const misused = error instanceof UsageError
  console.error(`vio-panel: ${(error as Error).message}${misused ? '\nRun "vio-panel --help" for usage.' : ''}`)
  process.exitCode = misused ? 2 : 1
}
