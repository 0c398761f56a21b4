import { defineComponent } from '@atrotos/vio'
import { app, route } from './app.js'
import { h, use } from './view.js'

const NavLink = defineComponent({
  name: 'NavLink',
  render: ({ to, label, active }) => h('a', { href: `#${to}`, 'aria-current': active ? 'page' : 'false' }, label),
})

const Header = defineComponent({
  name: 'Header',
  render({ path, user }) {
    const links = [['/', 'Board'], ['/settings', 'Settings'], ...(user ? [] : [['/sign-in', 'Sign in']])]
    return h(
      'header',
      { class: 'top' },
      h('a', { class: 'brand', href: '#/' }, h('img', { src: './icon.svg', alt: '' }), 'Launchpad'),
      h(
        'nav',
        null,
        links.map(([to, label]) => use(NavLink, { to, label, active: to === path }, to)),
      ),
    )
  },
})

const Hint = defineComponent({
  name: 'Hint',
  render: ({ text }) =>
    h(
      'footer',
      { class: 'hint' },
      h('strong', null, 'In the Vio panel: '),
      text,
      h(
        'p',
        null,
        'To see the Problems view work, make some ',
        h('a', { href: '../mistakes/' }, 'deliberate mistakes'),
        '.',
      ),
    ),
})

/** The frame around every page. `hint` suggests something to try in DevTools. */
export function layout(hint, ...content) {
  const { theme, user } = app.getStore()
  return h(
    'div',
    { class: 'shell', 'data-theme': theme },
    use(Header, { path: route.path.split('?')[0], user }),
    h('main', null, ...content),
    use(Hint, { text: hint }),
  )
}
