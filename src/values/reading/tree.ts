import { count, LIMITS } from '../../limits'
import { type Child, type Children, childrenAndGetters, type Slot } from './children'
import { classGetters, OWN_TEXT } from './getters'
import { isContainerKind, isObject, type Kind, kindOf, messageOf } from './kind'
import { type Path, pathKey, type Step } from './path'
import { brief, keyLabel, preview } from './preview'
import { nextStamp } from './stamp'
import { facadeOf } from './surface'

/** A node that the reader has expanded, and which of its children to list. The root is always open. */
export interface OpenNode {
  path: Path
  from: number
  count: number
  reveal?: boolean
}

export interface ValueRow {
  type: 'value'
  depth: number
  step: Step
  label: string
  kind: Kind
  text: string
  stamp: number
  expandable?: boolean
  open?: boolean
  /** `text`: it has a text of its own, which has not been asked for. */
  mark?: 'text' | 'cycle' | 'getter' | 'got' | 'failed' | 'form' | 'field' | 'secret'
  problem?: string
  readOnly?: boolean
}

/** Stands for the children before or after the listed page. */
export interface GapRow {
  type: 'before' | 'after'
  depth: number
  hidden: number
}

export type TreeRow = ValueRow | GapRow

export interface ValueTree {
  kind: Kind
  text: string
  rows: TreeRow[]
  /** Names the limit that cut the listing short. */
  cut?: string
}

export type RowDetails = Pick<ValueRow, 'mark' | 'problem'> & { text?: string }

/** A value shown by other means than its properties. */
export interface View extends RowDetails {
  children: Children
  details(step: Step, revealed: boolean): RowDetails
}

export interface TreeOptions {
  open: readonly OpenNode[]
  filter?: string
  viewOf?(value: object): View | undefined
  /** The result of a getter that the reader has already run. */
  gotten?(owner: object, step: Step): Slot | undefined
}

const SEARCHED_CHARS = 100_000

function isEditable(owner: unknown): boolean {
  const kind = kindOf(owner)
  const facade = facadeOf(owner as object, kind)
  return facade ? facade.write !== undefined : isContainerKind(kind) || kind === 'typed'
}

/** Whether a value that has no rows of its own to be found by holds the needle. */
function valueHolds({ value, getter, hole }: Slot, needle: string): boolean {
  const kind = kindOf(value)
  if (getter || hole || isContainerKind(kind) || kind === 'typed' || kind === 'function') return false
  const text = typeof value === 'string' ? value.slice(0, SEARCHED_CHARS) : brief(value, LIMITS.previewChars)
  return text.toLowerCase().includes(needle)
}

class TreeReader {
  readonly rows: TreeRow[] = []
  cut?: string
  /** Unlike `cut`, this ends one branch and not the listing. */
  tooDeep?: string
  private readonly open: Map<string, OpenNode>
  private readonly path: Step[] = []
  private readonly ancestors: unknown[] = []
  private readonly barren = new Set<unknown>()
  private searched = 0

  constructor(private readonly options: TreeOptions) {
    this.open = new Map(options.open.map((node) => [pathKey(node.path), node]))
  }

  /** Lists a page of children or, given a needle, the descendants whose key or value holds it. */
  list(owner: unknown, view: View | undefined, stamp: number, readOnly: boolean, needle: string): void {
    const children = view?.children ?? childrenAndGetters(owner)
    const depth = this.path.length
    const page = needle ? { from: 0, count: children.total } : this.open.get(pathKey(this.path))
    const size = page?.count ?? LIMITS.pageSize
    const from = (page?.from ?? 0) < children.total ? (page?.from ?? 0) : Math.max(0, children.total - size)
    const end = Math.min(children.total, from + size)
    const sealed = readOnly || !(view || isEditable(owner))
    if (from > 0) this.rows.push({ type: 'before', depth, hidden: from })
    this.ancestors.push(owner)
    for (let index = from; index < end && !this.full(); index++) {
      const child = children.at(index)
      this.path.push(child.step)
      this.visit(owner as object, view, child, stamp, sealed, needle)
      this.path.pop()
    }
    this.ancestors.pop()
    if (end < children.total) this.rows.push({ type: 'after', depth, hidden: children.total - end })
  }

  private full(): boolean {
    if (this.rows.length >= LIMITS.treeRows) this.cut ??= `Only the first ${count(LIMITS.treeRows)} rows are listed.`
    if (this.searched >= LIMITS.searchValues)
      this.cut ??= `Only the first ${count(LIMITS.searchValues)} values were searched.`
    return this.cut !== undefined
  }

  private visit(
    owner: object,
    view: View | undefined,
    child: Child,
    stamp: number,
    readOnly: boolean,
    needle: string,
  ): void {
    const [mark, depth] = [this.rows.length, this.path.length - 1]
    const label = keyLabel(child.key)
    let matches = !needle || label.toLowerCase().includes(needle)
    this.searched++
    const row: ValueRow = { type: 'value', depth, step: child.step, label, kind: 'undefined', text: '', stamp }
    this.rows.push(row)
    try {
      let slot = child.read()
      if (slot.getter) {
        const gotten = this.options.gotten?.(owner, child.step)
        Object.assign(row, { mark: gotten ? 'got' : 'getter', readOnly: true })
        slot = gotten ?? slot
      }
      if (readOnly) row.readOnly = true
      const { value } = slot
      const cyclic = isObject(value) && this.ancestors.includes(value)
      const ownView = isObject(value) ? this.options.viewOf?.(value) : undefined
      // A password is not found by its text, which would give it away.
      matches ||= valueHolds(slot, needle) && view?.details(child.step, false).mark !== 'secret'
      if (!matches) {
        const searchable = isObject(value) && !cyclic && !this.barren.has(value)
        if (searchable && depth >= LIMITS.diffDepth) {
          this.tooDeep = `Values nested deeper than ${LIMITS.diffDepth} were not searched.`
        } else if (searchable) {
          this.list(value, ownView, nextStamp(stamp, child.step, slot), row.readOnly === true, needle)
          if (this.rows.length === mark + 1) this.barren.add(value)
        }
        if (this.rows.length === mark + 1) {
          this.rows.pop()
          return
        }
        row.open = true
      }
      this.describe(row, slot, ownView, cyclic)
      if (view) Object.assign(row, view.details(child.step, this.open.get(pathKey(this.path))?.reveal === true))
      if (row.mark === 'secret' && !this.open.get(pathKey(this.path))?.reveal) row.expandable = false
      if (matches && row.expandable && this.open.has(pathKey(this.path))) {
        row.open = true
        if (depth + 1 < LIMITS.nesting) this.list(value, ownView, row.stamp, row.readOnly === true, '')
        else this.tooDeep = `Values nested deeper than ${LIMITS.nesting} are not listed.`
      }
    } catch (error) {
      this.path.length = depth + 1
      this.ancestors.length = depth + 1
      this.rows.length = matches ? mark + 1 : mark
      Object.assign(row, {
        kind: 'unreadable',
        mark: 'failed',
        problem: messageOf(error),
        readOnly: true,
        expandable: false,
      })
    }
  }

  private addOwnText(row: ValueRow, value: object): void {
    try {
      const text = this.options.gotten?.(value, OWN_TEXT)
      if (text) row.text = `${brief(value)} ${preview(text.value)}`
      else row.mark ??= 'text'
    } catch (error) {
      row.problem = messageOf(error)
    }
  }

  private describe(row: ValueRow, slot: Slot, view: View | undefined, cyclic: boolean): void {
    row.kind = kindOf(slot.value)
    row.text = slot.getter ? '(…)' : slot.hole ? 'empty' : (view?.text ?? preview(slot.value))
    row.stamp = nextStamp(row.stamp, row.step, slot)
    if (view) Object.assign(row, { mark: view.mark, problem: view.problem })
    else if (cyclic) row.mark = 'cycle'
    else if (classGetters(slot.value as object, row.kind).has(OWN_TEXT)) this.addOwnText(row, slot.value as object)
    if ((view?.children ?? childrenAndGetters(slot.value, row.kind)).total > 0) row.expandable = true
  }
}

/** The visible rows of a value, in order. The cost follows what is open, not the size of the value. */
export function readTree(root: unknown, options: TreeOptions): ValueTree {
  const reader = new TreeReader(options)
  reader.list(root, undefined, 0, false, options.filter?.trim().toLowerCase() ?? '')
  return { kind: kindOf(root), text: preview(root), rows: reader.rows, cut: reader.cut ?? reader.tooDeep }
}
