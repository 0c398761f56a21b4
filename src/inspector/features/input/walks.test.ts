// @vitest-environment happy-dom
import { expect, test, vi } from 'vitest'
import { targetOf } from './controls'
import { glance } from './glance'
import { Walks } from './walks'

function show() {
  document.body.innerHTML = '<main><p>one</p><input></main><aside></aside>'
  const [main, text, field] = ['main', 'p', 'input'].map((tag) => document.querySelector(tag))
  return { main, text, field, walks: new Walks() }
}

test.each([
  ['a text', ({ text }) => text.firstChild.appendData('!')],
  ['an attribute', ({ text }) => text.setAttribute('hidden', '')],
  ['an element outside the root', () => document.querySelector('aside').remove()],
])('a walk is repeated only once %s has changed, even in the same task', (_, change) => {
  const page = show()
  const walk = vi.fn(() => ({}))
  const first = page.walks.of(walk, page.main)
  expect(page.walks.of(walk, page.main)).toBe(first)
  change(page)
  page.walks.of(walk, page.main)
  expect(walk).toHaveBeenCalledTimes(2)
})

test('a glance sees what is typed and what a style hides, though the markup is the same', () => {
  const { main, text, field, walks } = show()
  expect([...glance(main, field, walks).texts]).toEqual([['one', 1]])
  field.value = 'milk'
  text.checkVisibility = () => false
  const { texts, fields } = glance(main, field, walks)
  expect([texts.size, fields.get(field)]).toEqual([0, 'milk'])
})

test('a click finds a control that got its handler with no change to the markup', () => {
  document.body.innerHTML = '<main><ul><li>Milk <span>remove</span></li></ul></main>'
  const [main, span] = ['main', 'span'].map((tag) => document.querySelector(tag))
  const core = { app: { container: () => main }, tree: { ownerOf: () => undefined } }
  const walks = new Walks()
  expect(targetOf(core, walks, span, true).place.query).toBe('item:Milk remove')
  span.onclick = () => {}
  expect(targetOf(core, walks, span, true).place.query).toBe('span:remove')
})
