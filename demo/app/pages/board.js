import { defineComponent } from '@atrotos/vio'
import { app } from '../app.js'
import { Column } from '../cards.js'
import { layout } from '../layout.js'
import { definePage, h, use } from '../view.js'
import { Progress } from '../widgets.js'

const Filters = defineComponent({
  name: 'Filters',
  render: ({ search, starredOnly, onChange }) =>
    h(
      'div',
      { class: 'row' },
      h('input', {
        type: 'search',
        'aria-label': 'Search tasks',
        placeholder: 'Search tasks',
        value: search,
        onInput: ({ target }) => onChange({ search: target.value }),
      }),
      h(
        'button',
        { type: 'button', 'aria-pressed': String(starredOnly), onClick: () => onChange({ starredOnly: !starredOnly }) },
        'Starred',
      ),
    ),
})

const NewTask = defineComponent({
  name: 'NewTask',
  render({ draft, onChange }) {
    function onSubmit(event) {
      event.preventDefault()
      if (draft.trim()) app.dispatch('addTask', { title: draft.trim() })
      onChange({ draft: '' })
      // Flat Vio sets only the value attribute, which an input ignores once it has been typed in.
      event.target.reset()
    }
    return h(
      'form',
      { class: 'row', onSubmit },
      h('input', {
        'aria-label': 'New task',
        placeholder: 'New task',
        value: draft,
        onInput: ({ target }) => onChange({ draft: target.value }),
      }),
      h('button', { class: 'primary' }, 'Add'),
    )
  },
})

export const Board = definePage({
  name: 'Board',
  state: { search: '', starredOnly: false, draft: '' },
  view({ search, starredOnly, draft }, set) {
    const { project, columns, tasks, starred } = app.getStore()
    const shown = tasks.filter(
      ({ id, title, tags }) =>
        (!starredOnly || starred.has(id)) && [title, ...tags].join(' ').toLowerCase().includes(search.toLowerCase()),
    )
    const inColumn = (list, id) => list.filter((task) => task.column === id)
    const started = project.started.toLocaleDateString('en', { dateStyle: 'long' })
    return layout(
      'turn on starredOnly in the state of Board, or dispatch addTask with { title: "Hello" }.',
      h(
        'div',
        { class: 'row spread' },
        h('div', null, h('h1', null, project.name), h('p', { class: 'muted' }, `Started ${started}`)),
        use(Progress, { done: inColumn(tasks, 'done').length, total: tasks.length, unit: 'done' }),
      ),
      h(
        'div',
        { class: 'row spread' },
        use(Filters, { search, starredOnly, onChange: set }),
        use(NewTask, { draft, onChange: set }),
      ),
      h(
        'div',
        { class: 'columns' },
        columns.map((column) => use(Column, { column, tasks: inColumn(shown, column.id) }, column.id)),
      ),
    )
  },
})
