function* styleRules(rules: CSSRuleList): Generator<CSSStyleRule> {
  for (const rule of rules) {
    if (rule instanceof CSSStyleRule) yield rule
    else if (rule instanceof CSSGroupingRule) yield* styleRules(rule.cssRules)
  }
}

function revealedBy(element: Element, sheet: CSSStyleSheet): Element | undefined {
  try {
    for (const rule of styleRules(sheet.cssRules)) {
      if (!/:hover[\s>]/.test(rule.selectorText) || !(rule.style.display || rule.style.visibility)) continue
      const holder = element.closest(rule.selectorText)?.parentElement
      if (holder) return holder
    }
  } catch {
    // A sheet from another origin cannot be read.
  }
  return undefined
}

/** For an element under the pointer that a `:hover` rule shows, such as a row's delete button, what to hover first. */
export function hoverHolderOf(element: Element): Element | undefined {
  for (const sheet of element.ownerDocument.styleSheets) {
    const holder = revealedBy(element, sheet)
    if (holder) return holder
  }
  return undefined
}
