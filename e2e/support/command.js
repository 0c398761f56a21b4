import { spawn } from 'node:child_process'
import { once } from 'node:events'

/** Starts a command that runs until it is stopped. `stop` gives its exit status. */
export function startCommand(program, args, env) {
  const child = spawn(program, args, { env: { ...process.env, ...env } })
  const ended = once(child, 'close')
  let output = ''
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (data) => {
      output += data
    })
  }
  return {
    output: () => output,
    async stop() {
      child.kill()
      return (await ended)[0]
    },
  }
}
