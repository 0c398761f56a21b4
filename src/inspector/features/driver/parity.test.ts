// @vitest-environment happy-dom
// The outline, its refs, its diffs and its queries against Vio's own, on random pages.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { GENERATIONS, inspect, makeApp } from '../../testing'

const TAGS = 'div div span p b label button a input textarea h2 ul li nav section td'.split(' ')
const words = fc.constantFrom('milk', 'Milk tea', 'say "hi"', ' two  words ', 'long '.repeat(20))
const props = fc.record(
  {
    class: fc.constantFrom('a', 'a b c d'),
    'aria-label': words,
    placeholder: words,
    href: fc.constant('#/x'),
    role: fc.constantFrom('alert', 'tab'),
    type: fc.constantFrom('checkbox', 'password', 'submit'),
    'aria-expanded': fc.constantFrom('true', 'false', 'mixed'),
    'aria-hidden': fc.constantFrom('true', 'false'),
    onClick: fc.constant(() => {}),
  },
  { requiredKeys: [] },
)
const { node } = fc.letrec((tie) => ({
  node: fc.record({
    tag: fc.constantFrom(...TAGS),
    props: fc.oneof({ arbitrary: fc.constant({}), weight: 4 }, props),
    children: fc.array(fc.oneof({ maxDepth: 4, depthIdentifier: 'page' }, words, tie('node'), tie('node')), {
      maxLength: 5,
    }),
  }),
}))

const attempt = (run: () => unknown): unknown => {
  try {
    return run()
  } catch {
    return undefined
  }
}

const [{ Vio, generation }] = GENERATIONS

// The stand-in's outline is only a sketch of the real one.
test.runIf(process.env.VIO_MODULE && generation === 'nested')("agrees with Vio's own", () => {
  let page: unknown = ''
  const Page = { name: 'Page', render: () => ({ tag: 'main', children: [page] }) }
  const vio = makeApp(Vio, { routes: [{ path: '/', component: Page }] })
  vio.mount()
  const { tool } = inspect(vio)
  fc.assert(
    fc.property(node, (next) => {
      page = next
      vio.setState('Page', {})
      for (const look of [{ diff: true }, {}, { depth: 2 }]) expect(tool('see', look)).toBe(vio.see(look))
      for (const query of ['button', 'button:milk', 'group:tea', 'item>text', 'textbox.a', 'list>item:MILK']) {
        const theirs = attempt(() => vio.find(query))
        if (theirs) expect(tool('find', { query }), query).toBe(theirs)
      }
    }),
    { numRuns: Number(process.env.FC_RUNS ?? 40), seed: Number(process.env.FC_SEED ?? 1), endOnFailure: true },
  )
})
