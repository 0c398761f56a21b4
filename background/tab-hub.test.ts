import { beforeEach, expect, test, vi } from 'vitest'
import { joinTab } from './tab-hub'

// A browser test cannot force these orderings, so they are played by hand.
const links = vi.hoisted(() => new Map())
vi.mock('webextension-polyfill', () => ({ default: { permissions: { contains: async () => true } } }))
vi.mock('../src/platform/browser-kind', () => ({ isFirefox: false, BROWSER_NAME: 'Chrome' }))
vi.mock('./early-start')
vi.mock('./document-link', () => ({
  DocumentLink: class {
    ready = false
    close = vi.fn()
    constructor(_tabId, info, events) {
      Object.assign(this, { info, events })
      links.set(info.id, [...(links.get(info.id) ?? []), this])
    }
    async open() {
      if (this.info.url.includes('refuses')) throw new Error('blocked by policy')
      this.ready = true
    }
  },
}))

const frame = (documentId, documentLifecycle = 'active') => ({
  documentId,
  documentLifecycle,
  frameId: 0,
  url: `https://app.test/${documentId}`,
})

function openTab(frames) {
  const listeners = new Set()
  const event = {
    addListener: (listener) => listeners.add(listener),
    removeListener: (listener) => listeners.delete(listener),
  }
  const tab = { frames, listeners, last: undefined }
  vi.stubGlobal('chrome', {
    webNavigation: { getAllFrames: async () => tab.frames, onCommitted: event, onErrorOccurred: event },
  })
  const { leave } = joinTab(1, { origin: 'panel', deliver: (last) => Object.assign(tab, { last }) })
  return Object.assign(tab, {
    leave,
    navigate(next) {
      tab.frames = next
      for (const listener of listeners) listener({ tabId: 1 })
    },
    shows: (...ids) =>
      vi.waitFor(() => expect(tab.last).toMatchObject({ attaching: false, documents: ids.map((id) => ({ id })) })),
  })
}

beforeEach(() => links.clear())

test('a prerendered document is linked only once it is shown, and a late disconnect of the old one changes nothing', async () => {
  const tab = openTab([frame('old'), frame('next', 'prerender')])
  await tab.shows('old')
  expect([...links.keys()]).toEqual(['old'])

  tab.navigate([frame('old', 'cached'), frame('next')])
  await tab.shows('next')
  expect(links.get('old')[0].close).toHaveBeenCalledOnce()
  links.get('old')[0].events.closed()
  await tab.shows('next')
  expect(links.get('next')).toHaveLength(1)

  tab.leave()
  expect(links.get('next')[0].close).toHaveBeenCalledOnce()
  expect(tab.listeners.size).toBe(0)
})

test('a document that refuses is tried once, and the reason is given', async () => {
  const tab = openTab([frame('refuses')])
  await vi.waitFor(() => expect(tab.last?.problem).toContain('blocked by policy'))
  expect(links.get('refuses')).toHaveLength(1)
  tab.leave()
})
