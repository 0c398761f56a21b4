import { execFile } from 'node:child_process'
import { mkdtemp, rm, writeFile } from 'node:fs/promises'
import { join } from 'node:path'

/**
 * Runs saved specs in one plain browser, without the extension. `runs` maps a name to a spec's text and the address
 * to run it on. The result maps each name to `passed`, or to its error.
 */
export async function runSaved(runs) {
  // Inside the project, so that a spec can import Playwright.
  const folder = await mkdtemp('generated-spec-')
  try {
    for (const [name, [text, address]] of Object.entries(runs))
      await writeFile(join(folder, `${name}.spec.js`), `process.env.VIO_APP_URL = ${JSON.stringify(address)}\n${text}`)
    const use = { launchOptions: { executablePath: process.env.CHROME_PATH }, actionTimeout: 5_000 }
    const config = { use, outputDir: 'out', workers: 1, reporter: 'json', expect: { timeout: 2_000 } }
    await writeFile(join(folder, 'playwright.config.js'), `export default ${JSON.stringify(config)}`)
    const { TEST_WORKER_INDEX: _, PW_CHROMIUM_ATTACH_TO_OTHER: __, ...env } = process.env
    const command = ['../node_modules/@playwright/test/cli.js', 'test']
    const report = await new Promise((resolve) =>
      execFile(process.execPath, command, { cwd: folder, env }, (_error, stdout) => resolve(JSON.parse(stdout))),
    )
    if (report.errors.length > 0) throw new Error(report.errors[0].message)
    return Object.fromEntries(
      report.suites.map(({ file, specs }) => {
        const [{ status, error }] = specs[0].tests[0].results
        return [file.replace('.spec.js', ''), error?.message ?? status]
      }),
    )
  } finally {
    await rm(folder, { recursive: true })
  }
}
