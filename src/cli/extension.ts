import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

/** The built extension: dist/, beside the dist-cli/ that this code runs from. */
export function extensionFolder(): string {
  const folder = join(fileURLToPath(import.meta.url), '..', '..', 'dist')
  if (existsSync(join(folder, 'manifest.json'))) return folder
  throw new Error(`There is no built extension in ${folder}. Run "npm run build".`)
}
