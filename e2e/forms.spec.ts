import { resizePanel } from './support/browser.js'
import { expect, test } from './support/fixtures.js'

test('a Vio form shows as fields, in state and in props, and the app renders edits', async ({ page, mount }) => {
  const panel = await mount(({ createForm }) => {
    const form = createForm({
      fields: {
        email: { initial: '', validate: (value) => (value.includes('@') ? null : 'Needs an @') },
        code: { initial: 'hunter2', type: 'password' },
      },
    })
    const Echo = {
      name: 'Echo',
      render: ({ form }) => ({ tag: 'p', children: [Object.values(form.getValues()).join(' / ')] }),
    }
    const component = {
      name: 'Login',
      state: { form },
      render: () => ({ tag: 'div', children: [{ tag: Echo, props: { form } }] }),
    }
    return { routes: [{ path: '/', component }] }
  })
  await resizePanel(panel, 900, 600)
  await panel.expand('State', 'form')
  await expect
    .poll(() => panel.outline('State'))
    .toEqual(['form: Form (invalid, 1 error), Validate, Reset', '  email: "", Needs an @', '  code: ••••••'])
  expect(await panel.frame.content()).not.toContain('hunter2')
  await panel.button('Reveal password').click()
  await panel.expectValue('State', 'code', '"hunter2"')

  await panel.edit('State', 'email', 'ann@example.com')
  await expect(page.locator('p')).toHaveText('ann@example.com / hunter2')
  await panel.button('Validate').click()
  await expect(panel.text('The form is valid')).toBeVisible()
  await panel.button('Undo edit').click()
  await expect(page.locator('p')).toHaveText('/ hunter2')

  await panel.component('Echo').click()
  await panel.expand('Props', 'form')
  await panel.edit('Props', 'code', '"changed"')
  await expect(page.locator('p')).toHaveText('/ changed')
  await panel.button('Reset').click()
  await expect(page.locator('p')).toHaveText('/ hunter2')
})

test('a form of the shape that Formit documents is recognised, in the store', async ({ page, mount }) => {
  const panel = await mount(() => {
    const values = { user: { name: '', password: 'hunter2' } }
    let errors = {}
    const form = {
      getValues: () => values,
      getErrors: () => errors,
      setValue: ([group, name], value) => Object.assign(values[group], { [name]: value }),
      validateAll: async () => {
        errors = values.user.name ? {} : { 'user.name': 'Required' }
      },
      resetErrors: () => {
        errors = {}
      },
    }
    const component = { name: 'Profile', render: () => ({ tag: 'p', children: [`Name: ${values.user.name}`] }) }
    return { routes: [{ path: '/', component }], store: { state: { form }, actions: {} } }
  }, 'Store')
  await panel.expand('Store', 'form')
  await panel.button('Validate').click()
  await expect
    .poll(() => panel.outline('Store'))
    .toEqual(['form: Form (invalid, 1 error), Validate, Reset', '  user.name: "", Required', '  user.password: ••••••'])
  await panel.edit('Store', 'user.name', 'Ann')
  await expect(page.locator('p')).toHaveText('Name: Ann')
  await panel.button('Reset').click()
  await panel.expectValue('Store', 'form', 'Form (valid)')
})
