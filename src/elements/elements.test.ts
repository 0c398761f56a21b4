// @vitest-environment happy-dom
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { isHidden, isPassword, labelOf } from './accessible'
import { locatorFor } from './locator'
import { nodesUnder, outlineName, outlineOf } from './outline'
import { findAll, findOne } from './query'
import { queryFor } from './query-for'

const row = (text: string) =>
  `<div class="row"><button class="toggle"></button><span>${text}</span><button class="delete">×</button></div>`

const TODOS = `
  <h1>todos</h1>
  <div><input placeholder="New todo"><button>Add</button><button>Add all</button></div>
  <nav><a href="#/">All</a></nav>
  <div>${row('milk')}${row('milk chocolate')}${row('tea > coffee')}<div>3 left</div></div>
  <ul><li>Ann <button>Edit</button></li><li>Bob <button>Edit</button></li></ul>
  <p hidden><button>Add</button></p>`

function show(html: string) {
  document.body.innerHTML = `<div id="app">${html}</div>`
  return outlineOf(document.body.firstElementChild as Element)
}
const at = (selector: string, index = 0) => document.querySelectorAll(selector)[index] as Element

describe('names', () => {
  test('an element is told by role and name, or by class', () => {
    show(`${TODOS}<label>Secret <input type="password" value="hunter2"></label><textarea>draft</textarea>`)
    const labels = ['input', 'button', 'a', '.toggle', '.row span', '[type=password]', 'textarea'].map((selector) =>
      labelOf(at(selector)),
    )
    expect(labels).toEqual([
      'textbox "New todo"',
      'button "Add"',
      'link "All"',
      'button.toggle',
      'span "milk"',
      'textbox "Secret"',
      'textbox',
    ])
    expect([isHidden(at('p button')), isHidden(at('button'))]).toEqual([true, false])
  })

  test('a password stays one when it is shown', () => {
    show('<input type="password"><input autocomplete="one-time-code"><input name="city">')
    expect([0, 1, 2].map((index) => isPassword(at('input', index)))).toEqual([true, true, false])
    at('input').setAttribute('type', 'text')
    expect(isPassword(at('input'))).toBe(true)
  })
})

describe('queries', () => {
  test('the outline has Vio’s roles, and makes a group of a row', () => {
    const lines = show(TODOS).children.map((node) => `${node.role} ${outlineName(node)}`.trim())
    expect(lines.join('|')).toBe(
      'h1 todos|textbox New todo|button Add|button Add all|nav|group milk|group milk chocolate|group tea > coffee|text 3 left|list',
    )
  })

  test('a whole name wins over a part, without case', () => {
    const outline = show(TODOS)
    expect(findOne(outline, 'button:ADD').element).toBe(at('button'))
    expect(findOne(outline, 'group:choc > button.delete').element).toBe(at('.delete', 1))
    expect(findOne(outline, 'e7>button', (ref) => (ref === 'e7' ? at('li', 1) : undefined)).element).toBe(
      at('li button', 1),
    )
  })

  test('ARIA roles and tags are found too', () => {
    const outline = show(TODOS)
    expect(findOne(outline, 'heading:todos').element).toBe(at('h1'))
    expect(findOne(outline, 'listitem:Bob>button').element).toBe(at('li button', 1))
    expect(findAll(outline, 'div.row')).toHaveLength(3)
  })

  test('errors say what is wrong', () => {
    const outline = show(TODOS)
    expect(() => findOne(outline, 'button:Save')).toThrow('Nothing on the page matches "button:Save"')
    expect(() => findOne(outline, 'button.delete')).toThrow('matches 3 elements: button.delete:×, ')
    expect(() => findOne(outline, 'list>')).toThrow('"list>" is not a query')
  })

  test('the query made for each node finds that node', () => {
    const outline = show(TODOS)
    for (const node of nodesUnder(outline))
      expect(findAll(outline, queryFor(outline, node.element) ?? '')).toEqual([node])
    expect(queryFor(outline, at('.delete'))).toBe('group:milk>button.delete')
    expect(queryFor(outline, at('.toggle', 2))).toBe('group:coffee>button.toggle')
    expect(queryFor(outline, at('li button'))).toBe('item:Ann>button:Edit')
  })

  test('twins have no query', () => {
    expect(queryFor(show(row('milk') + row('milk')), at('.toggle'))).toBeUndefined()
  })
})

describe('locators', () => {
  test('a name is enough where it is unique', () => {
    show(TODOS)
    expect(locatorFor(at('input'))).toEqual([{ by: 'role', value: 'textbox', name: 'New todo' }])
    expect(locatorFor(at('button'))).toEqual([{ by: 'role', value: 'button', name: 'Add', exact: true }])
  })

  test('a control that repeats is scoped to its row', () => {
    show(TODOS)
    expect(locatorFor(at('li button', 1))).toEqual([
      { by: 'role', value: 'listitem', hasText: 'Bob' },
      { by: 'role', value: 'button', name: 'Edit' },
    ])
    expect(locatorFor(at('.toggle'))).toEqual([
      { by: 'css', value: '.row', hasText: 'milk', exact: true },
      { by: 'css', value: '.toggle' },
    ])
  })

  test('a list item is a better scope than a wrapper inside it', () => {
    show(['Ann', 'Bob'].map((name, age) => `<li>${name}<p class="foot">${age} <button>Edit</button></p></li>`).join(''))
    expect(locatorFor(at('button'))[0]).toEqual({ by: 'role', value: 'listitem', hasText: 'Ann' })
  })

  test('fields are named by their labels, without a search of the page for each', () => {
    const rows = ['milk', 'tea', 'rice'].map(
      (text) => `<input type="checkbox" id="${text}"><label for="${text}">Buy ${text}</label>`,
    )
    const outline = show(rows.join(''))
    const searched = vi.spyOn(at('input') as HTMLInputElement, 'labels', 'get')
    expect(locatorFor(at('input', 1))).toEqual([{ by: 'role', value: 'checkbox', name: 'Buy tea' }])
    expect(queryFor(outline, at('input', 1))).toBe('checkbox:Buy tea')
    expect(searched).not.toHaveBeenCalled()
  })

  test('a sign is a name too', () => {
    show('<button>×</button><button aria-label="✓"></button><p class="other"><button>✓</button></p>')
    expect(locatorFor(at('button'))).toEqual([{ by: 'role', value: 'button', name: '×' }])
    expect(locatorFor(at('p button'))).toHaveLength(2)
  })

  test.each(['×', 'Close'])('a name that a style sheet draws, such as %s, is not taken for unique', (name) => {
    show(`<button class="drawn"><i></i></button><button class="written">${name}</button>`)
    const original = getComputedStyle
    const styles = vi
      .spyOn(window, 'getComputedStyle')
      .mockImplementation((element, pseudo) =>
        element === at('i') && pseudo === '::before'
          ? ({ content: `"${name}"`, getPropertyValue: () => `"${name}"` } as never)
          : original(element),
      )
    onTestFinished(() => styles.mockRestore())
    expect(locatorFor(at('.written'))).toEqual([{ by: 'css', value: '.written' }])
  })

  test('twins are counted', () => {
    show(row('milk') + row('milk'))
    expect(locatorFor(at('.toggle', 1))).toEqual([{ by: 'css', value: '.toggle', nth: 1 }])
  })
})
