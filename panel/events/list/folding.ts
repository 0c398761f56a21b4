import { signal } from '@preact/signals'

/** Whether groups are folded as a rule, new ones too, and the keys of those that go against the rule. */
export interface Folding {
  all: boolean
  except: ReadonlySet<number>
}

export const folding = signal<Folding>({ all: false, except: new Set() })

export const isFolded = ({ all, except }: Folding, key: number): boolean => all !== except.has(key)

export function foldAll(all: boolean): void {
  folding.value = { all, except: new Set() }
}

export function setFolded(keys: readonly number[], fold: boolean): void {
  const { all, except } = folding.value
  const others = [...except].filter((key) => !keys.includes(key))
  folding.value = { all, except: new Set(fold === all ? others : [...others, ...keys]) }
}
