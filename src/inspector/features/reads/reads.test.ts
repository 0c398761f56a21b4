// @vitest-environment happy-dom
import { types } from 'node:util'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import type { AppObject } from '../../../vio/types'
import { unwrapped } from '../../../wrap'
import { GENERATIONS, inspect, makeApp } from '../../testing'

type Store = { rows: { id: number }[]; theme: string; open: boolean; [key: string]: unknown }
type Render = (store: () => Store, props: Record<string, unknown>) => unknown

const p = (...children: unknown[]) => ({ tag: 'p', children })
const Row = { name: 'Row', render: ({ row }: { row: { id: number } }) => p(row.id) }

describe.each(GENERATIONS)('$generation', ({ Vio, generation }) => {
  /** Mounts one child of the root for each render. Where a render gets a context, the store comes from that. */
  function start(renders: Record<string, Render>, state: object = {}) {
    const calls: string[] = []
    const defs = Object.entries(renders).map(([name, render]) => ({
      name,
      render(props: Record<string, unknown>, context?: { store: Store }) {
        calls.push(name)
        return render(() => context?.store ?? (vio.getStore() as Store), props)
      },
    }))
    const component = { name: 'Root', render: () => ({ tag: 'div', children: defs.map((tag) => ({ tag })) }) }
    const vio: AppObject = makeApp(Vio, {
      routes: [{ path: '/', component }],
      store: {
        state: { rows: [{ id: 1 }, { id: 2 }], theme: 'dark', open: false, ...state },
        actions: { set: (store: Store, patch: object) => ({ ...store, ...patch }) },
      },
    })
    vio.mount()
    const inspected = inspect(vio)
    const { call, session } = inspected
    const idOf = (name: string) => session.core.tree.list().find(({ node }) => node.name === name)?.node.id ?? ''
    return {
      ...inspected,
      vio,
      defs,
      calls,
      idOf,
      reads: (name: string) => call('reads.keys', { id: idOf(name) }),
      readers: (...path: (string | number)[]) =>
        call('reads.readers', { path }).readers.map(({ name, prop }) => (prop ? `${name}.${prop}` : name)),
      causes: (update: number) => call('profiler.renders', { update }).map(({ name, cause }) => `${name}: ${cause}`),
    }
  }

  test('lists what the last render read, and renders nothing extra once it is followed', () => {
    const { vio, reads, calls } = start({ Menu: (store) => p(store().open ? store().theme : ''), Still: () => p() })
    expect(reads('Still')).toEqual({ keys: [], partial: false })
    expect(reads('Menu').keys).toEqual(['open'])
    calls.length = 0
    vio.dispatch('set', { open: true })
    expect(reads('Menu').keys).toEqual(['open', 'theme'])
    vio.dispatch('set', { open: false })
    expect(reads('Menu').keys).toEqual(['open'])
    expect(calls).toEqual(['Menu', 'Still', 'Menu', 'Still'])
  })

  test('knows that a render has stopped reading, also when its output is the same object', () => {
    const output = p()
    let looks = true
    const { vio, reads, calls } = start({
      Fixed(store) {
        if (looks) void store().theme
        return output
      },
    })
    expect(reads('Fixed').keys).toEqual(['theme'])
    looks = false
    calls.length = 0
    vio.dispatch('set', {})
    expect(reads('Fixed').keys).toEqual([])
    expect(calls).toEqual(['Fixed'])
  })

  test('does not answer with what a component read before it was left', () => {
    const { vio, reads, session } = start({ Menu: (store) => p(store().open ? store().theme : '') })
    reads('Menu')
    session.panelLeft()
    vio.dispatch('set', { open: true })
    expect(reads('Menu').keys).toEqual(['open', 'theme'])
  })

  test('hands the app its own values, on a copy that works as ever and is plain data afterwards', () => {
    const seen: { copy: Store; clone: Store; rows: unknown }[] = []
    const { vio, reads } = start({
      Busy(store) {
        const copy = store()
        seen.push({ copy, clone: structuredClone(copy), rows: copy.rows })
        copy.theme = 'mine'
        Reflect.deleteProperty(copy, 'open')
        return p()
      },
    })
    reads('Busy')
    vio.dispatch('set', {})
    const { copy, clone, rows } = seen.at(-1) as (typeof seen)[number]
    expect(types.isProxy(copy)).toBe(false)
    expect(rows).toBe(vio.getStore().rows)
    expect(clone).toEqual(vio.getStore())
    expect(Object.getOwnPropertyDescriptors(copy)).toEqual(Object.getOwnPropertyDescriptors({ rows, theme: 'mine' }))
  })

  test('puts everything back when nobody has asked for a while, under and over other wrappers', () => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] })
    onTestFinished(() => void vi.useRealTimers())
    const { vio, reads, readers, defs, call, session } = start({ Menu: (store) => p(store().theme) })
    const [getStore, render] = [vio.getStore, unwrapped(defs[0]?.render)]
    reads('Menu')
    call('profiler.record', { on: true })
    readers('theme')
    call('profiler.record', { on: false })
    expect(vio.getStore).not.toBe(getStore)
    vi.advanceTimersByTime(3_000)
    expect(vio.getStore).toBe(getStore)
    reads('Menu')
    session.dispose()
    expect([vio.getStore, defs[0]?.render]).toEqual([getStore, render])
  })

  test('says so when it cannot watch, and keeps a dispatch from a render out of the reads', () => {
    let armed = false
    const { vio, reads, rows } = start({
      Eager(store) {
        const { theme } = store()
        if (armed) {
          armed = false
          vio.emit('rendering')
        }
        return p(theme)
      },
    })
    reads('Eager')
    armed = true
    vio.dispatch('set', { open: true })
    expect(reads('Eager')).toEqual({ keys: ['theme'], partial: true })
    expect(rows().filter(({ type }) => type === 'rendering')).toHaveLength(1)
    vio.dispatch('set', Object.fromEntries(Array.from({ length: 1_000 }, (_, at) => [`key${at}`, at])))
    expect(reads('Eager')).toEqual({ keys: [], partial: true })
  })

  test('finds the readers of a path, and the store paths of props', () => {
    const Whole = { name: 'Whole', render: () => p() }
    const rows = Array.from({ length: 250 }, (_, id) => ({ id }))
    const { readers, call, idOf, vio } = start(
      {
        List: (store) => p({ tag: Row, props: { row: store().rows.at(-1), style: { id: 249 } } }),
        Title: (store) => p(store().theme, { tag: Whole, props: { all: store() } }),
      },
      { rows },
    )
    expect(readers('theme')).toEqual(['Title', 'Whole.all'])
    expect(readers('rows', 249, 'id')).toEqual(['List', 'Row.row', 'Whole.all'])
    expect(readers('rows', 0)).toEqual(['List', 'Whole.all'])
    const open = [
      { path: [], from: 0, count: 100 },
      { path: ['rows'], from: 200, count: 100 },
    ]
    expect(call('reads.props', { id: idOf('Row') })).toEqual([{ prop: 'row', path: ['rows', 249], open }])
    vio.dispatch('set', { rows: rows.slice(1) })
    expect(call('reads.props', { id: idOf('Row') }).map(({ path }) => path)).not.toContainEqual(['rows', 249])
  })

  test('the profiler names what changed, and says "nothing" only when that is certain', () => {
    let outside = 0
    const { vio, call, causes } = start({
      Title: (store) => p(store().theme),
      Optional: (store) => p(String(store().absent).length > 0),
      Clock: () => p(outside),
    })
    call('profiler.record', { on: true })
    vio.dispatch('set', { theme: 'light' })
    outside++
    vio.dispatch('set', { open: true })
    vio.dispatch('set', { added: 1 })
    const nothing = 'its parent, Root; read nothing that had changed'
    expect(causes(0)).toEqual([
      'Root: action: set; read nothing that had changed',
      'Title: its parent, Root; store: theme',
      `Optional: ${nothing}`,
      `Clock: ${nothing}`,
    ])
    expect(causes(1).slice(1)).toEqual([`Title: ${nothing}`, `Optional: ${nothing}`, 'Clock: its parent, Root'])
    // A read of a key that is not there cannot be seen, so a new key could be the one.
    expect(causes(2).slice(2)).toEqual(['Optional: its parent, Root', `Clock: ${nothing}`])
  })

  test.runIf(generation === 'flat')('the profiler sees a change made in place', () => {
    const { vio, call, causes } = start({ Any: (store) => p(String(store().rows.length > 0)) })
    call('profiler.record', { on: true })
    ;(vio.getStore() as Store).rows.push({ id: 3 })
    vio.dispatch('set', {})
    expect(causes(0)[1]).toBe('Any: its parent, Root; store: rows')
  })
})
