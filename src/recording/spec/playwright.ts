import { type Dictionary, isRecord } from '../../values/reading/kind'
import { isIdentifier } from '../../values/reading/path'
import type { RecordedApp } from '../format'
import type { OpenRecording } from '../read'
import { ANYTHING, expectedStore } from './expected-store'
import { isPrintable, literal } from './literal'
import { PageCode, routePattern } from './page-code'
import { READ_COLLECTIONS, REPLAY } from './runtime'
import { type Script, type Step, scriptOf } from './script'

export interface SavedTest {
  text: string
  /** What the person should know before relying on it. */
  notes: string[]
}

const FALLBACK_URL = 'http://localhost:5173/'
const MOST_IN_TITLE = 5
/** For each key of the store. A test of what a person did should stay readable. */
const MOST_COMPARED = { withInput: 500, without: 100_000 }

/** A `javascript:` or `data:` address would run recorded text. */
const pageUrl = (url: string): string => (/^(https?|file):/i.test(url) ? (url.split('#')[0] as string) : FALLBACK_URL)

const indent = (code: string): string => code.replace(/\n(?!\n)/g, '\n  ')
const inPage = (code: string): string => `await page.evaluate(() => ${code})`
const goTo = (path: string): string => `await page.goto(new URL(${literal(`#${path}`)}, APP_URL).href)`
const printable = (store: Dictionary): Dictionary =>
  Object.fromEntries(Object.entries(store).filter(([, value]) => isPrintable(value)))
const access = (key: string | number): string =>
  typeof key === 'string' && isIdentifier(key) ? `.${key}` : `[${literal(key)}]`

/** An id that the app made up is looked up in the store, where this run has its own. */
function payloadCode({ payload, ids }: Step & { is: 'dispatch' }): string {
  if (ids.size === 0) return literal(payload)
  const lookups = new Map<unknown, string>()
  const marked = (value: unknown): unknown => {
    const [path, mark] = [ids.get(value), Symbol()]
    if (path) lookups.set(mark, `replay.store()${path.map(access).join('')}`)
    return path ? mark : value
  }
  const copy = Array.isArray(payload)
    ? payload.map(marked)
    : isRecord(payload)
      ? Object.fromEntries(Object.entries(payload).map(([key, value]) => [key, marked(value)]))
      : marked(payload)
  return literal(copy, (part) => lookups.get(part))
}

function stepLines(step: Step, script: Script, page: PageCode): string[] {
  switch (step.is) {
    case 'input': {
      const checks = (step.input.seen ?? []).flatMap((sight) => page.check(sight))
      return [...page.act(step.input), ...checks, ...(checks.length > 0 ? [''] : [])]
    }
    case 'navigate':
      return [script.hasInput ? goTo(step.path) : inPage(`replay.navigate(${literal(step.path)})`)]
    case 'dispatch':
      return [inPage(`replay.dispatch(${literal(step.action)}, ${payloadCode(step)})`)]
    case 'edit':
      return [inPage(`replay.edit(${literal(printable(step.changed))}, ${literal(step.removed)})`)]
  }
}

const isReplayed = (step: Step | undefined, { hasInput }: Script): boolean =>
  step !== undefined && step.is !== 'input' && !(hasInput && step.is === 'navigate')

function opening({ hasInput, start: { route, store } }: Script, seeds: boolean): string[] {
  const start = inPage(`replay.start(${literal(route)}, ${literal(printable(store))})`)
  if (!hasInput) return ['await page.goto(APP_URL)', 'await connect(page)', start]
  const open = route === null || route === '/' ? 'await page.goto(APP_URL)' : goTo(route)
  if (!seeds) return [open]
  const comment = '// The store as it was before the first step. Without the global, the app must start out this way.'
  return [open, comment, 'if (await hasApp(page)) {', '  await connect(page)', `  ${indent(start)}`, '}']
}

function storeCheck({ end, volatility, hasInput }: Script): { lines: string[]; helper: string } | undefined {
  const most = hasInput ? MOST_COMPARED.withInput : MOST_COMPARED.without
  const { value, leftOut, hasCollections } = expectedStore(end.store, volatility, most)
  if (Object.keys(value).length === 0) return undefined
  const names = leftOut.filter(isIdentifier).slice(0, 10).join(', ')
  const expected = literal(value, (part) => (part === ANYTHING ? 'expect.anything()' : undefined))
  const check = `await expect.poll(() => readStore(page)).toMatchObject(${expected})`
  const comment = `// The store, leaving out what differs from run to run, such as ids and times${names && ` (here: ${names})`}.`
  const read = 'const readStore = (page) => page.evaluate((name) => window[name].getStore(), APP_GLOBAL)'
  return {
    lines: hasInput ? [comment, 'if (await hasApp(page)) {', `  ${indent(check)}`, '}'] : [comment, check],
    helper: hasCollections ? READ_COLLECTIONS : read,
  }
}

function notesOn({ global }: RecordedApp, script: Script, page: PageCode, replays: boolean): string[] {
  const isFilled = (value: unknown): boolean => typeof value === 'object' && Object.keys(value ?? {}).length > 0
  return [
    replays &&
      !global &&
      'Actions that no input caused are replayed, which needs the app in a global: window.vio = app.',
    !replays &&
      !global &&
      Object.values(script.start.store).some(isFilled) &&
      'The store already held data before the first step. The app is not in a global, so the test cannot put it there.',
    ...script.notes,
    page.secrets.length > 0 && 'Secrets were not recorded. The test reads them from VIO_SECRET_1 and so on.',
    page.hasMaskedLocator && 'A locator holds masked text. Put the real text in its place.',
  ].filter((note) => typeof note === 'string')
}

/** A Playwright spec that does what was done in events `from` to `to`. Recorded text appears only inside literals. */
export function generateSpec(recording: OpenRecording, from: number, to: number): SavedTest {
  const { app } = recording
  const script = scriptOf(recording, from, to)
  const { steps, hasInput, end, actions } = script
  const page = new PageCode(steps, script.volatility)
  const replays = steps.some((step) => isReplayed(step, script))
  const hasGlobal = replays || app.global !== undefined
  const seeds = hasGlobal && Object.keys(printable(script.start.store)).length > 0
  const store = hasGlobal ? storeCheck(script) : undefined

  const body = [
    ...opening(script, seeds),
    ...(page.field ? [`const field = ${page.field}`] : []),
    '',
    ...steps.flatMap((step, at) => {
      const connects = hasInput && isReplayed(step, script) && !isReplayed(steps[at - 1], script)
      return [...(connects ? ['await connect(page)'] : []), ...stepLines(step, script, page)]
    }),
    ...(!hasInput && end.route !== null
      ? [`await expect(page).toHaveURL(${routePattern(end.route, script.volatility)})`]
      : []),
    '',
    ...(store?.lines ?? []),
  ]
  const notes = notesOn(app, script, page, replays)
  const title = actions.slice(0, MOST_IN_TITLE).join(', ') || `${app.name}: events ${from} to ${to}`
  const sections = [
    [
      '// Recorded with Vio Panel. Set VIO_APP_URL to run it against another address.',
      ...(replays && app.global
        ? ['// It replays actions, so the global APP_GLOBAL must hold the app: `window.vio = app`.']
        : []),
      ...notes.map((note) => `// ${note}`),
      "import { expect, test } from '@playwright/test'",
    ],
    [
      `const APP_URL = process.env.VIO_APP_URL ?? ${literal(pageUrl(app.url))}`,
      ...(replays || seeds || store ? [`const APP_GLOBAL = ${literal(app.global ?? 'vio')}`] : []),
      ...page.secrets,
    ],
    [
      `test(${literal(title)}, async ({ page }) => {`,
      `  ${indent(
        body
          .join('\n')
          .replace(/\n{3,}/g, '\n\n')
          .trim(),
      )}`,
      '})',
    ],
    [
      ...(hasInput && (seeds || store)
        ? ['const hasApp = (page) => page.evaluate((name) => Boolean(window[name]?.getStore), APP_GLOBAL)']
        : []),
      ...(store ? [store.helper] : []),
    ],
    replays || seeds ? [REPLAY] : [],
  ]
  return { text: `${sections.flatMap((lines) => lines.join('\n') || []).join('\n\n')}\n`, notes }
}
