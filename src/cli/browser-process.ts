import { type ChildProcess, spawn } from 'node:child_process'
import { finished } from 'node:stream/promises'
import { setTimeout as delay } from 'node:timers/promises'
import { explainFailure } from './failure'

const CLOSE_MS = 5_000
const LAST_WORDS_MS = 500
const LOG_CHARS = 64_000

/** A running browser, whichever way it is spoken to. */
export class BrowserProcess {
  /** Settles when the process has ended: with the reason, if it failed. */
  readonly ended: Promise<Error | undefined>
  running = true
  protected readonly child: ChildProcess
  private log = ''

  constructor(
    private readonly executable: string,
    flags: string[],
    extraPipes = 0,
  ) {
    this.child = spawn(executable, flags, {
      stdio: ['ignore', 'pipe', 'pipe', ...Array<'pipe'>(extraPipes).fill('pipe')],
    })
    const outputs = [this.child.stdout, this.child.stderr].flatMap((output) => output ?? [])
    for (const output of outputs) {
      output.setEncoding('utf8').on('data', (text: string) => {
        this.log = (this.log + text).slice(-LOG_CHARS)
      })
    }
    // A broken pipe means that the process has ended, and `ended` says why.
    for (const pipe of this.child.stdio) pipe?.on('error', () => {})
    this.ended = new Promise<Error | undefined>((resolve) => {
      this.child.on('error', (error) => resolve(new Error(`Cannot start ${executable}: ${error.message}`)))
      this.child.on('exit', async (code, signal) => {
        this.running = false
        // Its last words may still be in the pipes, which helper processes can hold open for long.
        await Promise.race([Promise.allSettled(outputs.map((output) => finished(output))), delay(LAST_WORDS_MS)])
        resolve(code === 0 ? undefined : this.failure(`The browser ended with ${signal ?? `status ${code}`}.`))
      })
    }).then((failure) => {
      this.running = false
      for (const pipe of this.child.stdio) pipe?.destroy()
      return failure
    })
  }

  /** `summary`, with the browser's own reason and what to do. */
  failure(summary: string): Error {
    return explainFailure(summary, this.executable, this.log)
  }

  protected async askToClose(): Promise<unknown> {
    return this.child.kill()
  }

  /** Asks first, so that the profile is saved and the next start offers no crash recovery. */
  async close(): Promise<void> {
    const timer = setTimeout(() => this.child.kill('SIGKILL'), CLOSE_MS)
    await Promise.allSettled([this.askToClose(), this.ended])
    clearTimeout(timer)
  }
}
