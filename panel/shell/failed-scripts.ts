import { effect, untracked } from '@preact/signals'
import { useLayoutEffect, useState } from 'preact/hooks'
import * as v from 'valibot'
import { client } from '../model/connection'
import { evaluate, visible } from '../model/devtools'
import { version } from '../model/session'

const FailedScripts = v.array(v.object({ url: v.pipe(v.string(), v.maxLength(300)), status: v.number() }))
export type FailedScript = v.InferOutput<typeof FailedScripts>[number]

/** The top frame's scripts that the server refused. One that does not compile throws nothing in the page. */
export function useFailedScripts(): FailedScript[] {
  const [scripts, setScripts] = useState<FailedScript[]>([])
  useLayoutEffect(() => {
    let asking = false
    async function ask(): Promise<void> {
      asking = true
      const top = client.documents.find(({ frameId }) => frameId === 0)
      const answer = top && (await evaluate(top, 'listFailedScripts'))
      setScripts(v.is(FailedScripts, answer) ? answer : [])
      asking = false
    }
    return effect(() => {
      void version.value
      if (visible.value && !asking) void untracked(ask)
    })
  }, [])
  return scripts
}
