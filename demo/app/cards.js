import { defineComponent } from '@atrotos/vio'
import { app } from './app.js'
import { h, use } from './view.js'
import { Avatar, tagList } from './widgets.js'

export function moveTask({ id, title }, column) {
  app.dispatch('moveTask', { id, column })
  if (column === 'done') app.emit('task:completed', { id, title })
}

const iconButton = (label, icon, onClick, props) =>
  h('button', { type: 'button', class: 'icon', 'aria-label': label, title: label, onClick, ...props }, icon)

const TaskCard = defineComponent({
  name: 'TaskCard',
  render({ task, starred }) {
    const { columns } = app.getStore()
    const index = columns.findIndex(({ id }) => id === task.column)
    const move = (to, icon) => to && iconButton(`Move to ${to.title}`, icon, () => moveTask(task, to.id))
    const done = task.steps.filter((step) => step.done).length
    return h(
      'li',
      { class: 'card' },
      h('a', { href: `#/task/${task.id}` }, task.title),
      iconButton('Star', starred ? '★' : '☆', () => app.dispatch('toggleStar', task.id), {
        'aria-pressed': String(starred),
      }),
      tagList(task.tags),
      h(
        'div',
        { class: 'card-foot' },
        use(Avatar, { person: task.owner }),
        h('span', { class: 'muted grow' }, task.steps.length > 0 && `✓ ${done}/${task.steps.length}`),
        move(columns[index - 1], '←'),
        move(columns[index + 1], '→'),
      ),
    )
  },
})

export const Column = defineComponent({
  name: 'Column',
  render({ column, tasks }) {
    const { starred } = app.getStore()
    return h(
      'section',
      { class: `column ${column.id}` },
      h('h2', null, column.title, h('span', { class: 'muted' }, tasks.length)),
      h(
        'ul',
        null,
        tasks.map((task) => use(TaskCard, { task, starred: starred.has(task.id) }, task.id)),
      ),
      tasks.length === 0 && h('p', { class: 'empty muted' }, 'Nothing here'),
    )
  },
})
