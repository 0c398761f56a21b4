/**
 * A slot says where a component stands: `Page/List@0/Row@1.[a]`. After each name comes its way through the parent's
 * output, by key where there is one and otherwise by position. Vio keeps an instance for as long as that way stays the
 * same, so unlike an id, a slot does not depend on what was on the page before.
 */

/** Keeps a name or a key from being read as the punctuation of a slot. */
export const escaped = (text: string): string =>
  text.replace(/[%/@[\]#]/g, (char) => `%${char.charCodeAt(0).toString(16)}`)

/** As a person would say it, with names and keys only: `Page/List/Row[a]`. */
export const slotLabel = (slot: string): string =>
  slot
    .replace(/(#\d+)?@[^/]*|#\d+$/g, (way) => way.match(/\[[^\]]*\]/g)?.join('') ?? '')
    .replace(/%(2[35f]|40|5[bd])/g, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)))

/** Older recordings, and events from before the inspector came, name a component by Vio's id. */
export const looseName = (slotOrId: string): string => slotLabel(slotOrId).replace(/(\.\d+|~\d+)+(?=\/|$)/g, '')
