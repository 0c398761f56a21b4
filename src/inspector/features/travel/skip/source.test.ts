import { expect, test } from 'vitest'
import { useOf } from './source'

test.each([
  ['(s, t) => ({ ...s, todos: [...s.todos, { id: ++n, t }] })', 'extends'],
  ['addTodo(state, p) { const todos = [...state.todos, { id: n++, p }]; return { ...state, todos } }', 'extends'],
  ['a(e,t){let n=t,r=[...e.todos,{id:c++,text:n}];return{...e,todos:r}}', 'extends'],
  ['function (s, t) { if (!t) return s; s.todos.push({ id: id(), t }); return { ...s } }', 'extends'],
  ['e=>({...e,visit:n++,by:e.user})', 'ignores'],
  ['s => ({ ...s, todos: [...s.todos, { id: n++, at: s.todos.length }] })', 'reads'],
  ['s => ({ ...s, todos: [...s.todos, { id: n++ }].sort(byText) })', 'reads'],
  ['s => ({ ...s, todos: ordered([...s.todos, { id: n++ }]) })', 'reads'],
  ['s => { const r = [...s.todos]; r.push({ id: n++, after: r[0] }); return { ...s, todos: r } }', 'reads'],
  ['s => ({ ...s, most: Math.max(...s.todos) + n++ })', 'reads'],
  ['s => withTotals({ ...s, n: n++ })', 'reads'],
  ['s => ({ ...s, line: lineFor(s), n: n++ })', 'reads'],
  ['s => { const { todos } = s; return { ...s, n: n++ + size(todos) } }', 'reads'],
  ['(s, key) => ({ ...s, n: n++ + s[key] })', 'reads'],
  ['s => ({ ...s, todos: [{ id: n++ }, ...s.todos] })', 'extends'],
  ['(s, text) => ({ ...s, todos: { ...s.todos, [n++]: { text } } })', 'extends'],
  ['s => ({ ...s, todos: [], round: n++ })', 'reads'],
  ['s => ({ ...s, ...initial, round: n++ })', 'reads'],
  ['s => ({ ...initial, round: n++ })', 'reads'],
  ['(s, key) => ({ ...s, [key]: n++ })', 'reads'],
  ['s => { const r = [...s.todos, n++]; return { ...s, todos: tidy(r) } }', 'reads'],
  ['({ todos }) => ({ todos: [...todos, n++] })', 'reads'],
  ['(...args) => inner(...args)', 'reads'],
  ['function () { [native code] }', 'reads'],
])('%s %s todos', (source, use) => expect(useOf(source, ['todos'])).toBe(use))
