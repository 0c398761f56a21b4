// Takes pictures of the panel, alone or beside its page, and joins them into an animation.
import { mkdir } from 'node:fs/promises'
import { dirname } from 'node:path'
import sharp from 'sharp'
import { resizePanel } from '../support/browser.js'

const HEIGHT = 500
const PANEL_WIDTH = 560
const PAGE_WIDTH = 440
// The page is laid out wider than it is shown, so that the demo's three columns fit.
const PAGE_SCALE = 0.65
const CAPTION_HEIGHT = 40
const WIDTH = PAGE_WIDTH + 1 + PANEL_WIDTH

/** Set before DevTools opens, which would draw the new size on the page. */
export const PAGE_SIZE = { width: Math.round(PAGE_WIDTH / PAGE_SCALE), height: Math.round(HEIGHT / PAGE_SCALE) }

const shoot = (page) => page.screenshot({ animations: 'disabled' })

export async function savePng(image, path) {
  await mkdir(dirname(path), { recursive: true })
  await sharp(image).png({ palette: true, dither: 0 }).toFile(path)
}

export const saveGif = (frames, path) =>
  sharp(
    frames.map(({ image }) => image),
    { join: { animated: true } },
  )
    .gif({ delay: frames.map(({ seconds }) => seconds * 1000), dither: 0 })
    .toFile(path)

export class Camera {
  constructor(page, panel) {
    Object.assign(this, { page, panel })
  }

  async ofPanel(width = 1000, height = 480) {
    await resizePanel(this.panel, width, height)
    await this.panel.devtools.mouse.move(0, 0)
    return shoot(this.panel.devtools)
  }

  /** Gives the panel the size that it has when DevTools is docked to the right. */
  async dock() {
    await resizePanel(this.panel, PANEL_WIDTH, HEIGHT)
  }

  async #outline(target) {
    const { x, y, width, height } = await target.boundingBox()
    const [left, scale] = target.page() === this.page ? [0, PAGE_SCALE] : [PAGE_WIDTH + 1, 1]
    return `<rect x="${left + x * scale - 2}" y="${y * scale - 2}" width="${width * scale + 4}"
      height="${height * scale + 4}" rx="5" fill="none" stroke="#e8590c" stroke-width="3"/>`
  }

  /** The page and the docked panel. `marked` are locators to draw a frame around. */
  async ofBoth({ caption, marked = [] } = {}) {
    const height = HEIGHT + (caption ? CAPTION_HEIGHT : 0)
    const outlines = await Promise.all(marked.map((target) => this.#outline(target)))
    const page = sharp(await shoot(this.page)).resize(PAGE_WIDTH, HEIGHT)
    const drawing = `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}">${outlines.join('')}
      <text x="50%" y="${HEIGHT + 26}" text-anchor="middle" font-family="sans-serif" font-size="18"
        fill="#fff">${caption ?? ''}</text></svg>`
    return sharp({ create: { width: WIDTH, height, channels: 3, background: '#1e1d2b' } })
      .composite([
        { input: await page.toBuffer(), left: 0, top: 0 },
        { input: await shoot(this.panel.devtools), left: PAGE_WIDTH + 1, top: 0 },
        { input: Buffer.from(drawing), left: 0, top: 0 },
      ])
      .png()
      .toBuffer()
  }
}
