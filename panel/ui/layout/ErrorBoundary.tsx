import type { ComponentChildren, JSX } from 'preact'
import { useErrorBoundary } from 'preact/hooks'
import { messageOf } from '../../../src/values/reading/kind'
import { Alert, Button, Empty } from '../controls'

export function ErrorBoundary({ name, children }: { name: string; children: ComponentChildren }): JSX.Element {
  const [error, retry] = useErrorBoundary((thrown) => console.error(thrown))
  return error === undefined ? (
    <div class="pane">{children}</div>
  ) : (
    <Empty title={`The ${name} view failed`}>
      <Alert>{messageOf(error)}</Alert>
      <p>The app and its history are not affected.</p>
      <Button label="Retry" primary onClick={retry} />
    </Empty>
  )
}
