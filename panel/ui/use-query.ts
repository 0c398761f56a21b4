import { effect, untracked } from '@preact/signals'
import { createContext } from 'preact'
import { useContext, useLayoutEffect, useRef, useState } from 'preact/hooks'
import type { AppCommand, Params, Result } from '../../src/protocol/commands'
import { LinkError } from '../../src/protocol/tab-client'
import { messageOf } from '../../src/values/reading/kind'
import { visible } from '../model/devtools'
import { type Caller, call, read, version } from '../model/session'

/** False inside a view that is kept alive, but not on show. */
export const Active = createContext(true)
/** Who answers: the live app, or an imported recording. */
export const CallerContext = createContext<Caller>(call)

interface Answer<T> {
  data?: T
  error?: string
}

interface QueryOptions {
  /** False for an answer that cannot change. */
  live?: boolean
}

/**
 * Keeps the answer to a command up to date while its view is on show. One request is in flight at a time,
 * so a paused page gets no pile of them. The last answer stays until the next has come.
 */
export function useQuery<C extends AppCommand>(
  command: C,
  params: Params<C> | null,
  { live = true }: QueryOptions = {},
): Answer<Result<C>> {
  const [active, caller] = [useContext(Active), useContext(CallerContext)]
  const [answer, setAnswer] = useState<Answer<Result<C>>>({})
  const flight = useRef({ params, busy: false, stale: false, last: '', answered: '' }).current
  const key = JSON.stringify(params)
  flight.params = params

  useLayoutEffect(() => {
    async function ask(): Promise<void> {
      flight.stale = flight.busy
      if (flight.busy || !flight.params) return
      flight.busy = true
      const asked = JSON.stringify(flight.params)
      let next: Answer<Result<C>> | undefined
      try {
        next = { data: await (live && caller === call ? read : caller)(command, flight.params) }
      } catch (error) {
        if (!(error instanceof LinkError)) next = { error: messageOf(error) }
      }
      flight.busy = false
      if (next) flight.answered = asked
      if (next && JSON.stringify(next) !== flight.last) {
        flight.last = JSON.stringify(next)
        setAnswer(next)
      }
      if (flight.stale) await ask()
    }
    if (!active) return undefined
    return effect(() => {
      void version.value
      if (visible.value && (live || flight.answered !== key)) void untracked(ask)
    })
  }, [active, caller, command, key, live, flight])

  return params ? answer : {}
}
