import { expect, store, test } from './support/fixtures.js'

const address = () => ({ store: { state: { zip: '10001' }, actions: {} } })

test('typing over a string keeps it a string, and a change of type is named first', async ({ page, mount }) => {
  const panel = await mount(address, 'Store')
  const zip = () => store(page, (state) => state.zip)
  for (const text of ['90210', '+4712345678', '12345678901234567890', '/users/', 'say "hi"', '', 'C:\\Users']) {
    await panel.item('Store', 'zip').press('Enter')
    await expect(panel.textbox('Value')).toBeFocused()
    await (text ? panel.devtools.keyboard.insertText(text) : panel.press('Backspace'))
    await panel.press('Enter')
    await panel.expectValue('Store', 'zip', JSON.stringify(text))
    expect(await zip()).toBe(text)
  }

  await panel.type('Store', 'zip', '12345678901234567890')
  await panel.press('Enter')
  await expect(panel.alert).toContainText('would lose digits')
  await panel.textbox('Value').fill('90210')
  await expect(panel.textbox('Value')).toHaveAccessibleDescription('Changes the type from string to number: 90210')
  await panel.press('Enter')
  await expect.poll(zip).toBe(90210)
})

test('shortcuts work on a Russian layout, and the Enter of an IME runs nothing', async ({ page, mount }) => {
  const panel = await mount(address, 'Store')
  const keyDown = (target, init) => target.dispatchEvent('keydown', init)
  const endComposition = async (field) => {
    await keyDown(field, { key: 'Enter', isComposing: true })
    await keyDown(field, { key: 'Enter', keyCode: 229 })
  }
  await panel.type('Store', 'zip', '"にほ"')
  await endComposition(panel.textbox('Value'))
  await panel.textbox('Value').fill('"日本"')
  await panel.press('Enter')
  await panel.expectValue('Store', 'zip', '"日本"')
  await keyDown(panel.tree('Store'), { key: 'я', code: 'KeyZ', ctrlKey: true })
  await expect.poll(() => store(page)).toEqual({ zip: '10001' })

  await keyDown(panel.tree('Store'), { key: 'л', code: 'KeyK', ctrlKey: true })
  const command = panel.role('combobox', 'Command')
  await command.fill('Events')
  await endComposition(command)
  await keyDown(command, { key: 'Escape', isComposing: true })
  await command.fill('Router')
  await panel.press('Enter')

  await page.evaluate(() => {
    window.visited = []
    addEventListener('hashchange', ({ newURL }) => visited.push(new URL(newURL).hash))
  })
  await panel.textbox('Path').fill('/?q=half')
  await endComposition(panel.textbox('Path'))
  await panel.textbox('Path').fill('/?q=whole')
  await panel.press('Enter')
  await expect.poll(() => page.evaluate(() => visited)).toEqual(['#/?q=whole'])
})
