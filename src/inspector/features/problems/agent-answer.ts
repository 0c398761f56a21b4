import { headline } from '../../../problems/text'
import type { Problem } from '../../../protocol/problems'
import { isRecord, messageOf } from '../../../values/reading/kind'
import { clip } from '../../../values/reading/preview'

const MOST_FRAMES = 5
const MOST_NAMED = 5
const LONGEST_MESSAGE = 500

export function describeProblem(problem: Problem): object {
  const { kind, message, fix, suspicion, count, seq, action, component, boundary, frames } = problem
  const stack = frames?.slice(0, MOST_FRAMES).map(({ name, url, line, column }) => `${name} ${url}:${line}:${column}`)
  const fields = {
    kind,
    what: headline(problem),
    message: message && clip(message, LONGEST_MESSAGE),
    fix,
    suspicion: suspicion || undefined,
    count,
    seq,
    action,
    component: component?.id ?? component?.name,
    boundary: boundary?.id,
    stack: stack?.length ? stack : undefined,
  }
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined))
}

function lineOf(problem: Problem): string {
  const message = problem.message === undefined ? '' : `: ${clip(problem.message, LONGEST_MESSAGE)}`
  const what = `${headline(problem)}${message}`.replace(/[^.?!]$/, '$&.')
  return `problem: ${what} ${problem.fix}`
}

const withLines = (text: string, problems: Problem[]): string => [text, ...problems.map(lineOf)].join('\n')

/** Runs an agent's write. If that causes problems, its answer or its error names them; if not, it is left as it is. */
export function namingProblems(write: () => unknown, caused: () => Problem[]): unknown {
  function answer(result: unknown): unknown {
    const problems = caused().slice(0, MOST_NAMED)
    if (problems.length === 0) return result
    if (typeof result === 'string') return withLines(result, problems)
    return { ...(isRecord(result) ? result : { result }), problems: problems.map(describeProblem) }
  }
  function fail(error: unknown): never {
    const problems = caused().slice(0, MOST_NAMED)
    throw problems.length === 0 ? error : new Error(withLines(messageOf(error), problems))
  }
  let result: unknown
  try {
    result = write()
  } catch (error) {
    fail(error)
  }
  return result instanceof Promise ? result.then(answer, fail) : answer(result)
}
