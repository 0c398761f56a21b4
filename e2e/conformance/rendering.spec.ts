import { by, expect, only, test } from './fixtures'

test('children are inlined on flat, and are instances on nested', async ({ run }) => {
  const seen = await run(() => {
    const hooks = []
    const Row = { ...Counter, name: 'Row', onMount: () => void hooks.push(html()) }
    const children = [
      { tag: Row, props: { count: 1 }, key: 'a' },
      { tag: Row, props: { key: 'b' } },
      { tag: Row },
      { tag: Row },
    ]
    const app = start({ render: () => ({ tag: 'div', children }) })
    const mounts = app.getEventHistory().filter(({ type }) => type === 'component:mount')
    return {
      html: html(),
      hook: hooks[0],
      mounted: mounts.map(({ payload }) => payload.id),
      children: app.getComponentTree().children.length,
    }
  })
  const html = '<div><p>1</p><p>0</p><p>0</p><p>0</p></div>'
  const mounted = ['App/Row[a]', 'App/Row[b]', 'App/Row.2', 'App/Row.3', 'App']
  expect(seen).toEqual(
    by({
      flat: { html, mounted: [expect.stringMatching(/^App-\d+$/)], children: 0 },
      nested: { html, hook: html, mounted, children: 4 },
    }),
  )
})

test('flat ids come from one counter; nested ids come back', async ({ run }) => {
  const ids = await run(() => {
    const first = rootId(start())
    const app = start()
    const second = rootId(app)
    app.navigate('/user/1')
    app.navigate('/')
    return [first, second, rootId(app)]
  })
  expect(ids).toEqual(by({ flat: ['Counter-1', 'Counter-2', 'Counter-4'], nested: ['Counter', 'Counter', 'Counter'] }))
})

test('what render and the hooks are given', async ({ run }) => {
  const seen = await run(() => {
    let given = null
    let ref = null
    const render = (...args) => {
      given = args
      return { tag: 'p', props: { ref: 'text' } }
    }
    const onMount = (ctx) => {
      ref = ctx.getRef('text')?.localName
    }
    const app = start({ state: { a: 1 }, render, onMount })
    const [state, context] = given
    const own = state === instancesOf(app).get(rootId(app)).state
    return { state, own, ref, context: context && Object.keys(context) }
  })
  const context = expect.arrayContaining('id props store route setState getState dispatch emit getRef'.split(' '))
  expect(seen).toEqual(
    by({
      flat: { state: { a: 1 }, own: true },
      nested: { state: { a: 1, params: {}, query: {} }, own: false, ref: 'p', context },
    }),
  )
})

test('a dispatch renders; a store:change sent by hand renders only on flat', async ({ run }) => {
  const counts = await run(() => {
    let renders = 0
    const app = start({ render: () => ({ tag: 'p', children: [++renders] }) })
    app.dispatch('add')
    const dispatched = renders
    app.emit('store:change', {})
    return [dispatched, renders]
  })
  expect(counts).toEqual(by({ flat: [2, 3], nested: [2, 2] }))
})

test('when the root changes tag, instance.element goes stale on flat', async ({ run }) => {
  const seen = await run(() => {
    const app = start({ state: { tag: 'p' }, render: ({ tag }) => ({ tag }) })
    app.setState(rootId(app), { tag: 'b' })
    return [html(), instancesOf(app).get(rootId(app)).element.isConnected]
  })
  expect(seen).toEqual(['<b></b>', by({ flat: false, nested: true })])
})

test('keys move elements only on nested, whose tree stays in creation order', async ({ run }) => {
  const seen = await run(() => {
    const rows = (keys) => keys.map((key) => ({ tag: Counter, key, props: { count: key } }))
    const app = start({ state: { keys: ['a', 'b'] }, render: ({ keys }) => ({ tag: 'div', children: rows(keys) }) })
    const first = document.querySelector('p')
    app.setState(rootId(app), { keys: ['b', 'a'] })
    return [html(), first.textContent, app.getComponentTree().children.map(({ key }) => key)]
  })
  expect(seen).toEqual(['<div><p>b</p><p>a</p></div>', ...by({ flat: ['b', []], nested: ['a', ['a', 'b']] })])
})

test('flat nodes are resolved depth first, and match the DOM index for index', async ({ run }) => {
  only('flat')
  const seen = await run(() => {
    const order = []
    const def = (name, ...children) => ({ name, render: () => order.push(name) && { tag: name, children } })
    const app = start(def('div', null, { tag: def('p', { tag: def('i') }) }, '', false, 0, { tag: def('b') }))
    const { node, element } = instancesOf(app).get(rootId(app))
    return {
      order,
      nodes: node.children.map((child) => child.tag ?? child),
      dom: [...element.childNodes].map((child) => child.localName ?? child.data),
    }
  })
  expect(seen).toEqual({ order: ['div', 'p', 'i', 'b'], nodes: ['p', 0, 'b'], dom: ['p', '0', 'b'] })
})

test('on flat, an array or a bare function among the children has a node but no DOM', async ({ run }) => {
  only('flat')
  const seen = await run(() => {
    const children = [[{ tag: 'i' }], { tag: () => ({ tag: 'b' }) }, { tag: 'p' }]
    const app = start({ render: () => ({ tag: 'div', children }) })
    return [instancesOf(app).get(rootId(app)).node.children.length, html()]
  })
  expect(seen).toEqual([3, '<div><p></p></div>'])
})

test('flat sets handlers as properties and the rest as attributes, with no SVG', async ({ run }) => {
  only('flat')
  const seen = await run(() => {
    const onClick = () => {}
    const app = start({ state: { open: true }, render: ({ open }) => ({ tag: 'svg', props: { onClick, open } }) })
    app.setState(rootId(app), { open: false })
    const element = document.querySelector('svg')
    return [element.onclick === onClick, element instanceof SVGElement, html()]
  })
  // Changing a prop to false does not take its attribute off.
  expect(seen).toEqual([true, false, '<svg open="true"></svg>'])
})

test('the flat tree is empty until onMount has returned', async ({ run }) => {
  only('flat')
  const seen = await run(() => {
    const app = start()
    const trees = []
    app.on('component:mount', () => trees.push(app.getComponentTree()))
    app.navigate('/user/1')
    return trees
  })
  expect(seen).toEqual([{ id: '', name: '', state: {}, children: [] }])
})

test('nested gives a bare function one def, and an empty render no element', async ({ run }) => {
  only('nested')
  const seen = await run(() => {
    const Maybe = ({ show }) => (show ? { tag: 'b' } : null)
    const render = ({ show }) => ({ tag: 'div', children: [{ tag: Maybe, props: { show } }, 'end'] })
    const app = start({ state: { show: false }, render })
    const child = () => instancesOf(app).get('App/Maybe')
    const { def, element } = child()
    app.setState('App', { show: true })
    return {
      def: [def === child().def, def.name, def.state, def.render === Maybe],
      elements: [element, child().element.localName],
      unresolved: instancesOf(app).get('App').node.children[0].tag === Maybe,
      html: html(),
    }
  })
  expect(seen).toEqual({
    def: [true, 'Maybe', {}, true],
    elements: [null, 'b'],
    unresolved: true,
    html: '<div><b></b>end</div>',
  })
})
