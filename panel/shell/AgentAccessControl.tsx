import type { JSX } from 'preact'
import { useLayoutEffect, useState } from 'preact/hooks'
import { stored } from '../../src/platform/storage'
import type { AgentAccess } from '../../src/protocol/messages'
import { AGENT_STATUS_KEY, AGENT_TABS_KEY, readSharedTabs } from '../../src/protocol/settings'
import { messageOf } from '../../src/values/reading/kind'
import { askBackground } from '../model/background'
import { Alert, Checkbox } from '../ui/controls'

function follow(key: string, show: (value: unknown) => void): () => void {
  const { read, watch } = stored('session', key)
  void read().then((value) => value !== undefined && show(value))
  return watch(show)
}

/** The same switch in the panel and in the toolbar popup. Both show what the background has stored. */
export function AgentAccessControl({ tabId }: { tabId: number }): JSX.Element {
  const [access, setAccess] = useState<AgentAccess>({ on: false, readOnly: false })
  const [status, setStatus] = useState('')
  const [error, setError] = useState('')

  useLayoutEffect(() => {
    const show = (value: unknown): void => {
      const shared = readSharedTabs(value)[tabId]
      setAccess((now) => ({ on: shared !== undefined, readOnly: shared?.readOnly ?? now.readOnly }))
    }
    return follow(AGENT_TABS_KEY, show)
  }, [tabId])
  useLayoutEffect(() => follow(AGENT_STATUS_KEY, (value) => setStatus(String(value))), [])

  function change(next: AgentAccess): void {
    setAccess(next)
    setError('')
    askBackground({ type: 'setAgentAccess', tabId, access: next }).catch((thrown) => {
      setAccess(access)
      setError(messageOf(thrown))
    })
  }

  return (
    <div class="agent-access">
      <label class="checkbox" title="Lets AI agents reach this tab's apps through the MCP server">
        <input
          type="checkbox"
          role="switch"
          aria-checked={access.on}
          checked={access.on}
          onChange={({ currentTarget }) => change({ ...access, on: currentTarget.checked })}
        />
        Agent access
      </label>
      <Checkbox
        label="Read-only"
        title="Agents may look, but not change anything"
        checked={access.readOnly}
        onChange={(readOnly) => change({ ...access, readOnly })}
      />
      {access.on && (
        <output class="dim" title={status}>
          {status}
        </output>
      )}
      <Alert>{error}</Alert>
    </div>
  )
}
