// What the pictures do to the demo.
import { expect } from '@playwright/test'

export const card = (page, title) => page.locator('.card', { hasText: title })
export const cardsIn = (page, column) => page.locator(`.column.${column} .card`)
export const mover = (page, title, column) => card(page, title).getByRole('button', { name: `Move to ${column}` })

export async function addTask(page, title) {
  await page.getByRole('textbox', { name: 'New task' }).fill(title)
  await page.getByRole('button', { name: 'Add', exact: true }).click()
  await card(page, title).waitFor()
}

/** Reloads with a piece of the code replaced, as a dev server does when a file is saved. */
export async function editCode(page, from, to) {
  await page.route(
    '**/main.js',
    async (route) => {
      const response = await route.fetch()
      const code = await response.text()
      expect(code.includes(from), `The demo's code holds "${from}"`).toBe(true)
      await route.fulfill({ response, body: code.replace(from, to) })
    },
    { times: 1 },
  )
  await page.reload()
}
