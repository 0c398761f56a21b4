import { createForm } from '@atrotos/vio'
import { app } from '../app.js'
import { layout } from '../layout.js'
import { definePage, h } from '../view.js'

const fields = {
  email: {
    initial: '',
    label: 'Email',
    type: 'email',
    validate: (value) => (value.includes('@') ? null : 'Enter an email address.'),
  },
  password: {
    initial: '',
    label: 'Password',
    type: 'password',
    validate: (value) => (value.length >= 8 ? null : 'Use a password of at least 8 characters.'),
  },
}

function formView(form, errors, set) {
  function onSubmit(event) {
    event.preventDefault()
    if (!form.isValid()) return set({ errors: form.validate() })
    app.dispatch('signIn', { email: form.getValues().email })
    // On flat Vio, navigating to the path already in the URL would swallow the next link click.
    app.navigate(location.hash === '#/settings' ? '/settings?welcome' : '/settings')
  }
  const onInput = ({ target }) => form.setValue(target.name, target.value)
  return h(
    'form',
    { class: 'stack', novalidate: true, onSubmit, onInput },
    form.toNodeDescriptor().children,
    h('p', { class: 'error', role: 'alert' }, Object.values(errors).filter(Boolean).join(' ')),
    h('button', { class: 'primary' }, 'Sign in'),
  )
}

export const SignIn = definePage({
  name: 'SignIn',
  state: { form: null, errors: {} },
  onMount: (context) => context.setState({ form: createForm({ fields }) }),
  view: ({ form, errors }, set) =>
    layout(
      'select SignIn to see its form, or dispatch signIn to get past the guard on /settings.',
      h(
        'div',
        { class: 'sheet narrow' },
        h('h1', null, 'Sign in'),
        h('p', { class: 'muted' }, 'Settings are for members. Make up any email and password: nothing is sent.'),
        form && formView(form, errors, set),
      ),
    ),
})
