const PROPERTIES = [
  'onclick',
  'ondblclick',
  'onkeydown',
  'onmousedown',
  'onpointerdown',
  'oninput',
  'onchange',
] as const

/** Whether a render gave the element a handler: as a property such as `onclick`, or in Vio's table under a symbol. */
export function hasHandler(element: Element): boolean {
  if (PROPERTIES.some((name) => (element as HTMLElement)[name])) return true
  const key = Object.getOwnPropertySymbols(element).find(({ description }) => description === 'vio.listeners')
  return key !== undefined && Object.values(Reflect.get(element, key) ?? {}).some(Boolean)
}
