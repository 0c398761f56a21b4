import type { JSX } from 'preact'
import type { CodePlace } from '../../src/protocol/code-place'
import { attempt } from '../model/alerts'
import { classes } from '../ui/format'
import { openPlace, opensInEditor } from './open'
import { useOriginal } from './use-original'

type Frame = CodePlace & { name: string }

const IN_EDITOR = "Open in your editor. If none opens, name one in the dev server's LAUNCH_EDITOR."

function fileOf(url: string): string {
  const name =
    url
      .replace(/[?#].*/, '')
      .split('/')
      .at(-1) || '(index)'
  try {
    return decodeURIComponent(name)
  } catch {
    return name
  }
}

function useLink(place: CodePlace) {
  const shown = useOriginal(place)
  const { url, line, column } = shown
  const inEditor = place.original ? IN_EDITOR : `${IN_EDITOR} Shift opens it in Sources.`
  const button = {
    title: `${opensInEditor(shown) ? inEditor : 'Open in Sources'}\n${url}:${line}:${column}`,
    onClick(event: MouseEvent): void {
      event.stopPropagation()
      void attempt(() => openPlace(place, event.shiftKey))
    },
  }
  return { shown, button, text: `${fileOf(url)}:${line}` }
}

/** `file:line` in the original file, as a link that opens it. It takes any place, a stack frame too. */
export function SourceLink({ place }: { place: CodePlace }): JSX.Element {
  const { button, text } = useLink(place)
  return (
    <button type="button" class="link code source-link" {...button}>
      {text}
    </button>
  )
}

function FrameRow({ frame }: { frame: Frame }): JSX.Element {
  const { shown, button, text } = useLink(frame)
  const isLibrary = shown.ignored || shown.url.includes('/node_modules/')
  return (
    <button type="button" class={classes('list-row code', isLibrary && 'dim')} {...button}>
      {frame.name} <span class={classes(!isLibrary && 'link')}>{`${text}:${shown.column}`}</span>
    </button>
  )
}

/** A stack as links. Frames of libraries are dimmed, so that the app's own stand out. */
export function StackTrace({ frames }: { frames: Frame[] }): JSX.Element {
  return (
    <ul class="list" aria-label="Stack trace">
      {frames.map((frame, index) => (
        <li key={index}>
          <FrameRow frame={frame} />
        </li>
      ))}
    </ul>
  )
}
