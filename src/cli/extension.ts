import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

/** The built extension: dist/ or dist-firefox/, beside the dist-cli/ that this code runs from. */
export function extensionFolder({ firefox = false } = {}): string {
  const folder = join(fileURLToPath(import.meta.url), '..', '..', firefox ? 'dist-firefox' : 'dist')
  if (existsSync(join(folder, 'manifest.json'))) return folder
  throw new Error(`There is no built extension in ${folder}. Run "npm run build".`)
}
