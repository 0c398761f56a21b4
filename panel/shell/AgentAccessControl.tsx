import type { JSX } from 'preact'
import { useLayoutEffect, useState } from 'preact/hooks'
import browser from 'webextension-polyfill'
import type { AgentAccess } from '../../src/protocol/messages'
import { AGENT_STATUS_KEY, AGENT_TABS_KEY, readSharedTabs } from '../../src/protocol/settings'
import { messageOf } from '../../src/values/reading/kind'
import { askBackground } from '../model/background'
import { Alert, Checkbox } from '../ui/controls'

/** The same switch in the panel and in the toolbar popup. Both show what the background has stored. */
export function AgentAccessControl({ tabId }: { tabId: number }): JSX.Element {
  const [access, setAccess] = useState<AgentAccess>({ on: false, readOnly: false })
  const [status, setStatus] = useState('')
  const [error, setError] = useState('')

  useLayoutEffect(() => {
    const show = (key: string, value: unknown): void => {
      const shared = readSharedTabs(value)[tabId]
      if (key === AGENT_STATUS_KEY) setStatus(String(value))
      else if (key === AGENT_TABS_KEY)
        setAccess((now) => ({ on: shared !== undefined, readOnly: shared?.readOnly ?? now.readOnly }))
    }
    const onChanged = (changes: Record<string, unknown>): void => {
      for (const [key, change] of Object.entries(changes)) show(key, (change as browser.Storage.StorageChange).newValue)
    }
    browser.storage.session.onChanged.addListener(onChanged)
    void browser.storage.session.get().then((stored) => {
      for (const [key, value] of Object.entries(stored)) show(key, value)
    })
    return () => browser.storage.session.onChanged.removeListener(onChanged)
  }, [tabId])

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
