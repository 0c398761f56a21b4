import type { JSX } from 'preact'
import type { Params } from '../../src/protocol/commands'
import { status } from '../model/session'
import { useQuery } from '../ui/use-query'
import { SourceLink } from './SourceLink'

function Found(params: Params<'source.find'>): JSX.Element | null {
  const { data: place } = useQuery('source.find', params)
  return place ? <SourceLink place={place} /> : null
}

/** A link to where a component or an action was written. It is empty without the Vite plugin. */
export function WrittenAt(params: Params<'source.find'>): JSX.Element | null {
  // The key keeps the last answer from standing beside another name.
  return status.value.devServer ? <Found key={params.name} {...params} /> : null
}
