// `npm run screenshots` remakes the pictures in docs/images from the demo.
// `npm run screenshots -- <folder>` writes every view, at three widths and in both themes, for review.
import { startServer } from './server.js'
import { launch, openPanel, resizePanel, setTheme } from './support/browser.js'
import { TOUR, useDemo } from './support/demo-tour.js'
import { Panel } from './support/panel.js'

const [reviewFolder] = process.argv.slice(2)
const looks = reviewFolder
  ? ['light', 'dark'].flatMap((theme) => [400, 550, 1200].map((width) => ({ theme, width, height: 640 })))
  : [{ theme: 'light', width: 1000, height: 480 }]

const server = await startServer()
const browser = await launch()
try {
  const page = await browser.context.newPage()
  await page.goto(`${server.url}/nested/demo/`)
  const panel = new Panel(await openPanel(browser, page))
  await resizePanel(panel, 1000, 640)
  await useDemo(page, panel)
  for (const [view, prepare] of Object.entries(TOUR)) {
    await panel.view(view)
    await prepare(panel, page)
    for (const { theme, width, height } of looks) {
      await resizePanel(panel, width, height)
      await setTheme(panel, theme)
      const path = reviewFolder
        ? `${reviewFolder}/${view}-${theme}-${width}.png`
        : `docs/images/${view.toLowerCase()}.png`
      await panel.devtools.screenshot({ path, animations: 'disabled' })
    }
  }
} finally {
  await browser.context.close()
  await server.close()
}
