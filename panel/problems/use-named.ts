import { useEffect, useState } from 'preact/hooks'
import { loadedText } from '../../src/platform/devtools'
import { componentThrew } from '../../src/problems/wording/components'
import type { Finding } from '../../src/protocol/problems'
import { tab } from '../model/connection'
import { componentFinder, type InComponent } from '../source/component-at'

const MOST_FRAMES = 5

async function componentOf({ frames = [] }: Finding): Promise<InComponent | undefined> {
  const pages = tab.peek().documents.map(({ url }) => url)
  const finders = new Map<string, ReturnType<typeof componentFinder>>()
  for (const { url, line, column } of frames.slice(0, MOST_FRAMES)) {
    const find = finders.get(url) ?? componentFinder((await loadedText(url, pages)) ?? '')
    finders.set(url, find)
    const found = find(line, column)
    if (found) return found
  }
  return undefined
}

/** Flat Vio does not say which component threw. For an error that nobody was watching, its script does. */
export function useNamed(finding: Finding, wanted = true): Finding {
  const key = JSON.stringify([finding.message, finding.frames])
  const [answer, setAnswer] = useState<{ key: string; found?: InComponent }>()
  useEffect(() => {
    if (!wanted || finding.kind !== 'uncaught') return
    componentOf(finding).then(
      (found) => setAnswer({ key, found }),
      () => setAnswer({ key }), // The script is inside a page, or is gone. The stack still leads there.
    )
  }, [key, wanted])
  const found = answer?.key === key ? answer.found : undefined
  return found ? { ...finding, title: componentThrew({ name: found.name }, found.phase).title } : finding
}
