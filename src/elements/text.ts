// Finding elements by their text, by the rules of Playwright's `getByText`.
import { collapse } from './accessible'

export const textOf = (element: Element): string => collapse(element.textContent ?? '')

export const fits = (text: string, wanted: string, exact = false): boolean =>
  exact ? text === wanted : text.toLowerCase().includes(wanted.toLowerCase())

/** The innermost elements inside `scope` that hold the text. */
export function elementsWithText(scope: ParentNode, text: string, exact = false): Element[] {
  return [...scope.children].flatMap((child) => {
    const all = child.matches('script, style, noscript, head') ? '' : textOf(child)
    if (!fits(all, text)) return []
    const inner = elementsWithText(child, text, exact)
    return inner.length === 0 && fits(all, text, exact) ? [child] : inner
  })
}
