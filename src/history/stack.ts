import type { StackFrame } from '../protocol/shapes'

const DEEPEST = 50
/** Chrome writes `at name (url:1:2)`, and Firefox `name@url:1:2`. */
const FRAME = /^(?:\s*at (?:(.*?) \(|async )?|(?:[\w ]+\*)?([^@]*)@)((?:https?|file|blob):\S*):(\d+):(\d+)\)?$/

export function captureStack(): string | undefined {
  const limit = Error.stackTraceLimit
  // Reflect.set fails quietly where the page has frozen Error.
  Reflect.set(Error, 'stackTraceLimit', DEEPEST)
  const { stack } = new Error()
  Reflect.set(Error, 'stackTraceLimit', limit)
  return typeof stack === 'string' ? stack : undefined
}

/** The page's own frames; the extension's have another scheme. */
export function framesOf(stack: string | undefined): StackFrame[] {
  return (stack ?? '').split('\n').flatMap((line) => {
    const [, inChrome, inFirefox, url, row, column] = FRAME.exec(line) ?? []
    // Firefox names a nameless function after the one around it, as `outer/<`.
    const name = inChrome ?? /[^/<.]*$/.exec(inFirefox ?? '')?.[0]
    return url ? [{ name: name || '(anonymous)', url, line: Number(row), column: Number(column) }] : []
  })
}
