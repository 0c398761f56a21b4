import { ChevronDown, ChevronUp, Sparkles } from 'lucide-preact'
import type { JSX } from 'preact'
import { useCallback, useLayoutEffect, useState } from 'preact/hooks'
import { count } from '../../src/limits'
import { matcherFor } from '../../src/protocol/query'
import { messageOf } from '../../src/values/reading/kind'
import { app, call, unlessLinkLost } from '../model/session'
import { changeSettings, settings } from '../model/settings'
import { Alert, Button, Empty, SearchBox } from '../ui/controls'
import { consume } from '../ui/keys'
import { Split } from '../ui/layout/Split'
import { useQuery } from '../ui/use-query'
import { ComponentDetail } from './ComponentDetail'
import { ComponentList } from './ComponentList'
import { NothingMounted } from './NothingMounted'
import { Registered } from './Registered'
import { collapsed, selectComponent, selection } from './state'

/** Rows are fetched in blocks, so that a short scroll needs no new request. */
const BLOCK = 40

function problemWith(query: string): string {
  try {
    matcherFor(query)
    return ''
  } catch (error) {
    return messageOf(error)
  }
}

export function ComponentsView(): JSX.Element {
  const [query, setQuery] = useState('')
  const [range, setRange] = useState({ from: 0, count: 2 * BLOCK })
  const onRange = useCallback((from: number, to: number) => {
    const start = Math.floor(from / BLOCK) * BLOCK
    const size = Math.max(2, Math.ceil((to - start) / BLOCK)) * BLOCK
    setRange((now) => (now.from === start && now.count === size ? now : { from: start, count: size }))
  }, [])
  const badQuery = problemWith(query)
  const params = { ...range, collapsed: collapsed.value, selected: selection.value, query: badQuery ? '' : query }
  const { data: list, error } = useQuery('components.list', params)
  // An id can come to mean another component, so a selection made by id is kept by its place.
  useLayoutEffect(() => {
    if (list?.selected?.id === selection.value && list.wanted === selection.value) selection.value = list.selected.place
  }, [list])
  const { highlightUpdates } = settings.value
  const lacking = app.value?.lacks.instances

  function find(text: string, direction: -1 | 0 | 1): void {
    if (problemWith(text) || text.trim() === '') return
    call('components.find', { query: text, from: selection.value, direction }).then(
      (id) => id && selectComponent(id),
      unlessLinkLost,
    )
  }

  const noMatch = !list?.matches && 'Nothing matches'
  const tree = (
    <>
      <div class="toolbar">
        <SearchBox
          label="Search components"
          placeholder="Search by text or /regex/"
          value={query}
          onInput={(text) => {
            setQuery(text)
            find(text, 0)
          }}
          onKeyDown={(event) => {
            if (event.key !== 'Enter') return
            consume(event)
            find(query, event.shiftKey ? -1 : 1)
          }}
        />
        {query && (
          <output class="dim">
            {list?.matches ? `${list.position || '–'} of ${count(list.matches)}` : 'No matches'}
          </output>
        )}
        {query && <Button label="Previous match" icon={ChevronUp} disabled={noMatch} onClick={() => find(query, -1)} />}
        {query && <Button label="Next match" icon={ChevronDown} disabled={noMatch} onClick={() => find(query, 1)} />}
        <Button
          label="Highlight updates"
          icon={Sparkles}
          pressed={highlightUpdates}
          disabled={lacking}
          onClick={() => changeSettings({ highlightUpdates: !highlightUpdates })}
        />
      </div>
      <Alert>{badQuery || error}</Alert>
      {lacking && <div class="message warning">{lacking} Only what the app itself reports is shown.</div>}
      {list && <ComponentList list={list} params={params} onRange={onRange} />}
      <Registered />
    </>
  )

  if (list?.total === 0) return <NothingMounted />
  const id = list?.selected?.place
  const gone = list && (
    <Empty title="The selected component is no longer mounted">
      <p>Select another component in the tree.</p>
    </Empty>
  )
  return (
    <Split name="components" share={0.45} first={tree} second={id === undefined ? gone : <ComponentDetail id={id} />} />
  )
}
