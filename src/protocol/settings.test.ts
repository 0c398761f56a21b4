import { expect, test } from 'vitest'
import { readSettings, readSharedTabs } from './settings'

const VERSION_1 = {
  version: 1,
  historyLimit: 500,
  autoLookup: false,
  preserveLog: true,
  recordEffects: true,
  recordStacks: true,
  highlightUpdates: true,
  agentPort: 4000,
  agentToken: 'token',
  view: 'Events',
  panes: { events: 0.3 },
}

test('settings saved by version 1 open whole', () => {
  expect(readSettings(VERSION_1)).toMatchObject(VERSION_1)
})

test('a bad field falls back by itself', () => {
  const settings = readSettings({ ...VERSION_1, historyLimit: 1.5, agentPort: 70_000, view: 'Gone', panes: null })
  expect(settings).toMatchObject({
    ...VERSION_1,
    historyLimit: 100_000,
    agentPort: 3100,
    view: 'Components',
    panes: {},
  })
})

test('fields from a later release are kept', () => {
  expect(readSettings({ version: 2, theme: { dark: true } })).toMatchObject({ version: 2, theme: { dark: true } })
})

test.each([undefined, null, 'text', 7, {}])('%j gives the defaults', (stored) => {
  expect(readSettings(stored)).toMatchObject({ version: 1, historyLimit: 100_000, autoLookup: true, agentToken: '' })
})

test('damaged storage shares no tab', () => {
  expect(readSharedTabs({ 1: { origin: 5 } })).toEqual({})
})
