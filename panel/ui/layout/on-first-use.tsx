import type { FunctionComponent } from 'preact'
import { useLayoutEffect, useState } from 'preact/hooks'

/** A component whose code is fetched when it is first shown. A failure to fetch it goes to the error boundary. */
export function onFirstUse<P extends object>(load: () => Promise<FunctionComponent<P>>): FunctionComponent<P> {
  return (props) => {
    const [{ Loaded, error }, setState] = useState<{ Loaded?: FunctionComponent<P>; error?: unknown }>({})
    useLayoutEffect(() => {
      load().then(
        (Loaded) => setState({ Loaded }),
        (error: unknown) => setState({ error }),
      )
    }, [])
    if (error) throw error
    return Loaded ? <Loaded {...props} /> : null
  }
}
