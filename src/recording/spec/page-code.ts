// What a person did and saw, as Playwright calls.
import type { Input, Locator, Sight } from '../../history/input'
import { isMasked, literal, MASKED_TEXT } from './literal'
import type { Step } from './script'
import type { Volatility } from './volatile'

const NAMED_FROM_USES = 3

function stepCode({ by, value, name, exact, hasText, nth }: Locator[number]): string {
  const whole = (text: string): string => `getByText(${literal(text)}${exact ? ', { exact: true }' : ''})`
  const options = name === undefined ? '' : `, { name: ${literal(name)}${exact ? ', exact: true' : ''} }`
  const call = { role: 'getByRole', testId: 'getByTestId', css: 'locator' }
  let code = by === 'text' ? whole(value) : `${call[by]}(${literal(value)}${options})`
  if (hasText !== undefined)
    code += `.filter({ ${exact ? `has: page.${whole(hasText)}` : `hasText: ${literal(hasText)}`} })`
  return nth === undefined ? code : code + (nth === 0 ? '.first()' : `.nth(${nth})`)
}

const locatorCode = (locator: Locator): string => ['page', ...locator.map(stepCode)].join('.')

const textsOf = (locator: Locator): string[] =>
  locator.flatMap(({ by, value, name, hasText }) => [by === 'text' ? value : '', name ?? '', hasText ?? ''])

/** Matches the end of an address at a route, whatever ids it holds. */
export function routePattern(path: string, volatility: Volatility): string {
  if (path === '/') return '/(#\\/|^[^#]*)$/'
  const encoded = (part: string): string => new URL(`http://host/#${part}-`).hash.slice(1, -1)
  const parts = path
    .split(/([/?&=])/)
    .map((part) => (volatility.differs(part) ? '[^/?&]+' : encoded(part).replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')))
  return literal(new RegExp(`#${parts.join('')}$`))
}

export class PageCode {
  /** The one field that is used again and again, which gets a name. */
  readonly field?: string
  /** The fields whose values were secret, each of which is read from the environment. */
  private readonly secretFields: string[] = []
  /** A locator holds masked text, so it finds nothing until that is put back. */
  hasMaskedLocator = false

  constructor(
    steps: Step[],
    private readonly volatility: Volatility,
  ) {
    const uses = new Map<string, number>()
    for (const step of steps) {
      if (step.is !== 'input' || !/^(textbox|searchbox)$/.test(step.input.locator.at(-1)?.value ?? '')) continue
      const code = locatorCode(step.input.locator)
      uses.set(code, (uses.get(code) ?? 0) + 1)
    }
    const [most] = [...uses].sort((a, b) => b[1] - a[1])
    if (most && most[1] >= NAMED_FROM_USES) this.field = most[0]
  }

  get secrets(): string[] {
    return this.secretFields.map(
      (_, at) => `const SECRET_${at + 1} = process.env.VIO_SECRET_${at + 1} ?? '${MASKED_TEXT}'`,
    )
  }

  private locate(locator: Locator): string {
    const code = locatorCode(locator)
    this.hasMaskedLocator ||= textsOf(locator).some(isMasked)
    return code === this.field ? 'field' : code
  }

  private typed({ value = '', withheld, locator }: Input): string {
    if (!withheld && !isMasked(value)) return literal(value)
    const field = locatorCode(locator)
    if (!this.secretFields.includes(field)) this.secretFields.push(field)
    return `SECRET_${this.secretFields.indexOf(field) + 1}`
  }

  private calls(input: Input): string[] {
    const { action, value = '', options = [], keyed, blurs } = input
    switch (action) {
      case 'fill': {
        const typing = keyed ? ['clear()', `pressSequentially(${this.typed(input)})`] : [`fill(${this.typed(input)})`]
        return blurs ? [...typing, 'blur()'] : typing
      }
      case 'press':
        return input.withheld ? [] : [`press(${literal(value)})`]
      case 'select':
        return [`selectOption(${literal(options.length === 1 ? options[0] : options)})`]
      case 'submit':
        return ['evaluate((form) => form.requestSubmit())']
      case 'upload':
        return [`setInputFiles(${literal(value)}) // The file is not recorded: put it beside the test.`]
      case 'click':
        return [value ? `click({ modifiers: ${literal(value.split('+'))} })` : 'click()']
      default:
        return [`${action}()`]
    }
  }

  act(input: Input): string[] {
    const onPage = input.action === 'press' ? 'page.keyboard' : "page.locator('body')"
    const target = input.locator.length > 0 ? this.locate(input.locator) : onPage
    const hover = input.hover ? [`await ${this.locate(input.hover)}.hover()`] : []
    return [...hover, ...this.calls(input).map((call) => `await ${target}.${call}`)]
  }

  check(sight: Sight): string[] {
    const { volatility } = this
    if (sight.is === 'route') return [`await expect(page).toHaveURL(${routePattern(sight.text, volatility)})`]
    const locator: Locator =
      'locator' in sight ? sight.locator : [{ by: 'text', value: sight.text, exact: sight.exact }]
    if ([sight.text, ...textsOf(locator)].some((text) => volatility.differs(text))) return []
    return [`await expect(${this.locate(locator)}).${matcherOf(sight)}`]
  }
}

function matcherOf(sight: Exclude<Sight, { is: 'route' }>): string {
  const text = literal(sight.text)
  switch (sight.is) {
    case 'text':
      return ['toBeHidden()', 'toBeVisible()'][sight.count] ?? `toHaveCount(${sight.count})`
    case 'hidden':
      return 'toBeHidden()'
    case 'value':
      return `toHaveValue(${text})`
    case 'class':
      return `${sight.on ? '' : 'not.'}toContainClass(${text})`
    case 'attribute':
      return `toHaveAttribute(${literal(sight.name)}, ${text})`
  }
}
