import { useRef, useState } from 'preact/hooks'
import { messageOf } from '../../../src/values/reading/kind'
import { consume, withCommandKey } from '../keys'

interface Submit {
  submit(): Promise<void>
  error: string
  clearError(): void
  /** Submits on Ctrl/Cmd+Enter. */
  onKeyDown(event: KeyboardEvent): void
}

/** Runs a form's command and holds its error, so that the error shows beside the input, which is kept. */
export function useSubmit(run: () => unknown): Submit {
  const [error, setError] = useState('')
  const latest = useRef(run)
  latest.current = run
  async function submit(): Promise<void> {
    setError('')
    try {
      await latest.current()
    } catch (thrown) {
      setError(messageOf(thrown))
    }
  }
  function onKeyDown(event: KeyboardEvent): void {
    if (event.key !== 'Enter' || !withCommandKey(event)) return
    consume(event)
    void submit()
  }
  return { submit, error, clearError: () => setError(''), onKeyDown }
}
