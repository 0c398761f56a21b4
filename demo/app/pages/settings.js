import { app } from '../app.js'
import { layout } from '../layout.js'
import { THEMES } from '../store.js'
import { definePage, h, use } from '../view.js'
import { Choice } from '../widgets.js'

const themes = THEMES.map((id) => ({ id, title: id[0].toUpperCase() + id.slice(1) }))

const setting = (label, control) => h('div', { class: 'row spread' }, h('span', null, label), control)

function signOut() {
  app.dispatch('signOut')
  app.navigate('/')
}

export const Settings = definePage({
  name: 'Settings',
  state: { confirming: false },
  view({ confirming }, set) {
    const { project, theme, user } = app.getStore()
    const rename = ({ target }) => app.dispatch('renameProject', target.value)
    function clear() {
      if (confirming) app.dispatch('clearDone')
      set({ confirming: !confirming })
    }
    return layout(
      'edit theme in Store, or dispatch clearDone.',
      h(
        'div',
        { class: 'sheet' },
        h('h1', null, 'Settings'),
        setting('Project name', h('input', { 'aria-label': 'Project name', value: project.name, onInput: rename })),
        setting(
          'Theme',
          use(Choice, { label: 'Theme', options: themes, value: theme, onPick: (id) => app.dispatch('setTheme', id) }),
        ),
        setting(
          'Finished tasks',
          h(
            'button',
            { type: 'button', class: 'danger', onClick: clear },
            confirming ? 'Really delete?' : 'Delete all',
          ),
        ),
        setting(user?.email ?? 'Signed out', h('button', { type: 'button', onClick: signOut }, 'Sign out')),
      ),
    )
  },
})
