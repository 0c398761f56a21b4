import { spawn } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const ROOT = fileURLToPath(new URL('../..', import.meta.url))

/** @typedef {import('node:child_process').SpawnOptions} Options */

/** A program that ended badly, and has said why itself. */
export class Failure extends Error {
  /**
   * @param {string} command
   * @param {number | null} status
   */
  constructor(command, status) {
    super(`Failed: ${command}`)
    this.status = status || 1
  }
}

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP']

/** @param {string[]} path */
export const readJson = (...path) => JSON.parse(readFileSync(join(ROOT, ...path), 'utf8'))

/**
 * Runs a program in the repository's root. It rejects if the program fails.
 * @type {(program: string, args: string[], options?: Options) => Promise<void>}
 */
export function run(program, args, { env, ...options } = {}) {
  return new Promise((resolve, reject) => {
    const child = spawn(program, args, { cwd: ROOT, stdio: 'inherit', env: { ...process.env, ...env }, ...options })
    let stopped = false
    // A script that is told to stop must not leave its browser running, nor go on to the next step.
    /** @param {NodeJS.Signals} signal */
    const forward = (signal) => {
      stopped = true
      child.kill(signal)
    }
    for (const signal of SIGNALS) process.on(signal, forward)
    child.on('error', reject).on('close', (status) => {
      for (const signal of SIGNALS) process.off(signal, forward)
      if (stopped) process.exit(status || 130)
      if (status === 0) return resolve()
      const command = (program === process.execPath ? ['node', ...args] : [program, ...args]).join(' ')
      reject(new Failure(command, status))
    })
  })
}

/** @type {(args: string[], options?: Options) => Promise<void>} */
export const node = (args, options) => run(process.execPath, args, options)

/**
 * Runs a package's command by its file, which needs no shell on any system.
 * @type {typeof run}
 */
export function tool(name, args, options) {
  const { bin } = readJson('node_modules', name, 'package.json')
  return node([join('node_modules', name, typeof bin === 'string' ? bin : Object.values(bin)[0]), ...args], options)
}

/** @param {unknown} error */
export const printError = (error) => console.error(`\n${error instanceof Error ? error.message : error}`)

/**
 * Runs a script's body. A failure is one line and an exit status, not a stack.
 * @param {(args: string[]) => Promise<void>} body
 */
export async function main(body) {
  try {
    await body(process.argv.slice(2))
  } catch (error) {
    printError(error)
    process.exit(error instanceof Failure ? error.status : 1)
  }
}
