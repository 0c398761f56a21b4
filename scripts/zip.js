// Builds the archives that the Chrome Web Store and Firefox Add-ons take.
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { join, sep } from 'node:path'
import { main, ROOT, readJson } from './lib/run.js'
import { installAndBuild } from './lib/setup.js'

/** @type {(folder: string, suffix: string) => Promise<void>} */
async function zip(folder, suffix) {
  const { zipSync } = await import('fflate')
  const dist = join(ROOT, folder)
  const paths = readdirSync(dist, { recursive: true, encoding: 'utf8' }).filter((path) =>
    statSync(join(dist, path)).isFile(),
  )
  const files = Object.fromEntries(
    paths.sort().map((path) => [path.replaceAll(sep, '/'), readFileSync(join(dist, path))]),
  )
  // Chrome's store refuses a manifest with a key, and gives the extension an id of its own.
  const { key: _, ...manifest } = readJson(folder, 'manifest.json')
  files['manifest.json'] = Buffer.from(`${JSON.stringify(manifest, null, 2)}\n`)
  const archive = join(ROOT, `${readJson('package.json').name}-${manifest.version}${suffix}.zip`)
  writeFileSync(archive, zipSync(files, { level: 9 }))
  console.log(archive)
}

await main(async () => {
  await installAndBuild()
  await zip('dist', '')
  await zip('dist-firefox', '-firefox')
})
