const COMMON = [
  ...['click', 'dblclick', 'contextmenu', 'mousedown', 'pointerdown', 'mouseenter', 'mouseover'],
  ...['keydown', 'keyup', 'input', 'change', 'dragstart', 'drop'],
].map((type) => [type, `on${type}`] as const)

/** The events that a render gave the element a handler for: as a property such as `onclick`, or in Vio's table under a symbol. */
export function handledEvents(element: Element): string[] {
  const key = Object.getOwnPropertySymbols(element).find(({ description }) => description === 'vio.listeners')
  const listed = Object.entries((key && Reflect.get(element, key)) ?? {}).flatMap(([type, handler]) =>
    handler ? type : [],
  )
  return listed.length > 0 ? listed : COMMON.filter(([, name]) => Reflect.get(element, name)).map(([type]) => type)
}

export const hasHandler = (element: Element): boolean => handledEvents(element).length > 0
