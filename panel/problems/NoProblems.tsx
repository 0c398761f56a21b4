import type { JSX } from 'preact'
import { useRef } from 'preact/hooks'
import { NotMounted } from '../components/NothingMounted'
import { Empty } from '../ui/controls'
import { useQuery } from '../ui/use-query'

const ONLY_THE_TOTAL = { from: 0, count: 0, collapsed: [], selected: null, query: '' }

/** An app that never mounts makes no error, and "No problems" would be no answer to its blank page. */
export function NoProblems(): JSX.Element {
  // Counting walks the whole tree, so it stops once the app is up.
  const mounted = useRef(false)
  const { data } = useQuery('components.list', ONLY_THE_TOTAL, { live: !mounted.current })
  mounted.current = Boolean(data?.total)
  if (data?.total === 0) return <NotMounted />
  return (
    <Empty title="No problems">
      <p>As you use the app, its errors are listed here, along with mistakes that Vio does not report.</p>
    </Empty>
  )
}
