import { defineComponent } from '@atrotos/vio'
import { app } from './app.js'
import { h, use } from './view.js'

export const Avatar = defineComponent({
  name: 'Avatar',
  render({ person }) {
    const { name = 'Nobody', color = 'grey' } = app.getStore().people.get(person) ?? {}
    const initials = name.replace(/(\S)\S*\s*/g, '$1')
    return h('span', { class: `avatar ${color}`, role: 'img', 'aria-label': name, title: name }, initials)
  },
})

const TAG_COLORS = { bug: 'rose', feature: 'violet', design: 'green', sync: 'blue' }

const Tag = defineComponent({
  name: 'Tag',
  render: ({ label }) => h('span', { class: `tag ${TAG_COLORS[label] ?? 'grey'}` }, label),
})

export const tagList = (tags) =>
  h(
    'div',
    { class: 'tags' },
    tags.map((label) => use(Tag, { label }, label)),
  )

export const Progress = defineComponent({
  name: 'Progress',
  render: ({ done, total, unit }) =>
    h('label', { class: 'progress' }, h('progress', { value: done, max: total || 1 }), `${done} of ${total} ${unit}`),
})

export const Choice = defineComponent({
  name: 'Choice',
  render: ({ label, options, value, onPick }) =>
    h(
      'div',
      { class: 'choice', role: 'group', 'aria-label': label },
      options.map(({ id, title }) =>
        h('button', { type: 'button', 'aria-pressed': String(id === value), onClick: () => onPick(id) }, title),
      ),
    ),
})
