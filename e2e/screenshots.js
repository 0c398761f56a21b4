// `npm run screenshots` remakes the pictures in docs/images from the demo.
// `npm run screenshots -- <folder>` writes every view, Settings and the page with no app, at three widths and in both themes, for review.
import { Camera, PAGE_SIZE, saveGif, savePng } from './pictures/camera.js'
import { BEFORE, GUIDE } from './pictures/guide.js'
import { overview } from './pictures/overview.js'
import { startServer } from './server.js'
import { launch, openPanel, resizePanel, setTheme } from './support/browser.js'
import { TOUR, useDemo } from './support/demo-tour.js'
import { attached } from './support/fixtures.js'
import { Panel } from './support/panel.js'

const [reviewFolder] = process.argv.slice(2)
const server = await startServer()
const browser = await launch()

/** Runs `take` on the demo, in a tab and a panel of its own. One that fails does not cost the other pictures. */
async function onDemo(name, take) {
  const page = await browser.context.newPage()
  let panel
  try {
    await page.setViewportSize(PAGE_SIZE)
    await page.goto(`${server.url}/nested/demo/`)
    await BEFORE[name]?.(page)
    panel = await attached(new Panel(await openPanel(browser, page)))
    await resizePanel(panel, 1000, 640)
    await setTheme(panel, 'light')
    await take({ page, panel, camera: new Camera(page, panel) })
  } catch (error) {
    const path = `test-results/screenshots/${name}.png`
    await panel?.devtools.screenshot({ path })
    console.error(`The pictures of "${name}" failed, with the panel as in ${path}:`, error)
    process.exitCode = 1
  }
  await page.close()
}

async function review(name, { panel, camera }) {
  for (const theme of ['light', 'dark']) {
    await setTheme(panel, theme)
    for (const width of [400, 550, 1200])
      await savePng(await camera.ofPanel(width, 640), `${reviewFolder}/${name}-${theme}-${width}.png`)
  }
}

async function views(demo) {
  const { page, panel, camera } = demo
  await useDemo(page, panel)
  for (const [view, prepare] of Object.entries(TOUR)) {
    await panel.view(view)
    await prepare(panel, page)
    if (reviewFolder) await review(view, demo)
    else await savePng(await camera.ofPanel(), `docs/images/${view.toLowerCase()}.png`)
  }
  if (!reviewFolder) return
  await panel.button('Settings').click()
  await review('Settings', demo)
  await panel.button('Close').click()
  await page.goto(`${server.url}/nested/blank/`)
  await panel.text('No Vio app found').waitFor()
  await review('NoApp', demo)
}

try {
  await onDemo('views', views)
  if (!reviewFolder) {
    await onDemo('overview', async (demo) => saveGif(await overview(demo), 'docs/images/overview.gif'))
    for (const [task, follow] of Object.entries(GUIDE))
      await onDemo(task, (demo) =>
        follow({ ...demo, save: (image) => savePng(image, `docs/images/guide-${task}.png`) }),
      )
  }
} finally {
  await browser.context.close()
  await server.close()
}
