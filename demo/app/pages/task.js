import { defineComponent } from '@atrotos/vio'
import { app, route } from '../app.js'
import { moveTask } from '../cards.js'
import { layout } from '../layout.js'
import { definePage, h, use } from '../view.js'
import { Avatar, Choice, Progress, tagList } from '../widgets.js'
import { missing } from './not-found.js'

const Step = defineComponent({
  name: 'Step',
  render({ taskId, step }) {
    const onClick = () => app.dispatch('toggleStep', { id: taskId, step: step.id })
    const props = { type: 'button', class: 'step', role: 'checkbox', 'aria-checked': String(step.done), onClick }
    return h('li', null, h('button', props, step.text))
  },
})

// `value` is the one name for a batched payload that both generations take.
const dispatching = (action, value) => ({ action: 'dispatch', payload: { action, value } })

function finish({ id, title, steps }) {
  app.batch([
    ...steps.filter((step) => !step.done).map((step) => dispatching('toggleStep', { id, step: step.id })),
    dispatching('moveTask', { id, column: 'done' }),
  ])
  app.emit('task:completed', { id, title })
}

export const TaskPage = definePage({
  name: 'TaskPage',
  state: { hideDone: false },
  view({ hideDone }, set) {
    const { tasks, columns } = app.getStore()
    const task = tasks.find(({ id }) => String(id) === route.params.id)
    if (!task) return missing('No such task')
    const open = task.steps.filter((step) => !step.done)
    const total = task.steps.length
    const toggle = { type: 'button', 'aria-pressed': String(hideDone), onClick: () => set({ hideDone: !hideDone }) }
    return layout(
      'press Finish task and find the batch in Events, then jump back to the state before it.',
      h(
        'article',
        { class: 'sheet' },
        h('a', { href: '#/' }, '← Board'),
        h('div', { class: 'row spread' }, h('h1', null, task.title), use(Avatar, { person: task.owner })),
        tagList(task.tags),
        h('p', null, task.notes),
        use(Choice, { label: 'Status', options: columns, value: task.column, onPick: (id) => moveTask(task, id) }),
        total > 0 && use(Progress, { done: total - open.length, total, unit: 'steps' }),
        h(
          'ul',
          null,
          (hideDone ? open : task.steps).map((step) => use(Step, { taskId: task.id, step }, step.id)),
        ),
        h(
          'div',
          { class: 'row spread' },
          h('button', toggle, 'Hide finished steps'),
          h('button', { type: 'button', class: 'primary', onClick: () => finish(task) }, 'Finish task'),
        ),
      ),
    )
  },
})
