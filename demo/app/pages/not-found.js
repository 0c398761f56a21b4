import { layout } from '../layout.js'
import { definePage, h } from '../view.js'

export const missing = (title) =>
  layout(
    'open Router to see which paths exist.',
    h('div', { class: 'sheet' }, h('h1', null, title), h('a', { href: '#/' }, '← Board')),
  )

export const NotFound = definePage({ name: 'NotFound', view: () => missing('No such page') })
