import type { Params } from '../../../protocol/commands'
import type { Place, WireEdit } from '../../../protocol/shapes'
import { applyEdit, type Edit, renew } from '../../../values/changing/edit'
import { Journal } from '../../../values/changing/journal'
import { valueAt } from '../../../values/reading/children'
import { equal } from '../../../values/reading/equal'
import { formatPath } from '../../../values/reading/path'
import { decode } from '../../../values/saving/decode'
import { diff } from '../../../values/tracking/diff'
import type { Context } from './context'
import { type Located, locate, rootOf } from './sources'
import { undoEntry } from './undo'

const MOST_UNDOS = 100

interface Made {
  label: string
  undo(): void
}

function decodeEdit(edit: WireEdit, current: unknown): Edit {
  if (!('value' in edit)) return edit
  return { ...edit, value: decode(edit.value, { keep: (path) => valueAt(current, path) }) }
}

function takeBack(journal: Journal, label: string): void {
  if (journal.isOvertaken) throw new Error(`${label} has changed since, so this cannot be undone.`)
  journal.rollBack()
}

/** Applies a person's edits to the store, to component state and to forms, and can take them back. */
export class Editor {
  private readonly made: Made[] = []

  constructor(private readonly context: Context) {}

  get lastEdit(): string | null {
    return this.made.at(-1)?.label ?? null
  }

  private remember(made: Made): void {
    if (this.made.push(made) > MOST_UNDOS) this.made.shift()
  }

  edit({ source, path, stamp, edit: wire }: Params<'values.edit'>): void {
    const { context } = this
    context.travel.requirePresent()
    const label = formatPath(path) || source.kind
    const found = locate(context, { source, path })
    if (!found) throw new Error(`${label} no longer exists, so the edit was not made.`)
    if (found.stamp !== stamp)
      throw new Error(`The row has moved or was replaced: ${label} is now another item, so the edit was not made.`)
    const edit = decodeEdit(wire, found.value)
    if (found.inForm) this.editField({ source, path }, found.inForm, edit, label)
    else this.editState({ source, path }, edit, label)
  }

  private editState({ source, path }: Place, edit: Edit, label: string): void {
    const { app, recorder } = this.context
    if (source.kind !== 'store' && source.kind !== 'state') {
      throw new Error('Only state and the store can be edited. Props come from the parent, at each render.')
    }
    if (source.kind === 'store') app.require('storeEdits')
    const commit = (state: unknown): void =>
      source.kind === 'state' ? app.replaceState(source.id, state) : app.replaceStore(state)
    const [root, journal] = [rootOf(this.context, source), new Journal()]
    const next = applyEdit(root, path, edit, journal)
    if (next === root) return
    if (!journal.isEmpty && diff(root, next).length === 0) {
      // Only live objects changed. Their subscribers may have dispatched, so the state is read anew to announce it.
      const announce = (): void => commit(renew(rootOf(this.context, source), path))
      const undo = (): void => {
        takeBack(journal, label)
        announce()
      }
      journal.settle()
      this.remember({ label, undo })
      announce()
      return
    }
    const seq = recorder.log.last + 1
    try {
      commit(next)
    } finally {
      // A render that throws does not take the change back, so it must be possible to undo it.
      if (recorder.log.find(seq)?.deltas.length) this.remember({ label, undo: () => undoEntry(this.context, seq) })
    }
  }

  private editField(
    place: Place,
    { form, name, value, rest }: NonNullable<Located['inForm']>,
    edit: Edit,
    label: string,
  ): void {
    if ('seq' in place.source) throw new Error('A recorded value cannot be edited')
    if (rest.length === 0 && (edit.op === 'delete' || edit.op === 'rename'))
      throw new Error("A form's fields are fixed")
    const journal = new Journal()
    const next = applyEdit(value, rest, edit, journal)
    journal.settle()
    const set = (to: unknown): void => {
      form.set(name, to)
      this.context.app.rerender()
    }
    const undo = (): void => {
      if (!equal(form.fields().find((field) => field.name === name)?.value, next))
        throw new Error(`${label} has changed since.`)
      takeBack(journal, label)
      set(value)
    }
    this.remember({ label, undo })
    set(next)
  }

  undo(): void {
    this.context.travel.requirePresent()
    const made = this.made.pop()
    if (!made) throw new Error('There is no edit to undo')
    made.undo()
  }

  forget(): void {
    this.made.length = 0
  }
}
