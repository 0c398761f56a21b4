import { messageOf } from '../../values/reading/kind'
import type { Step } from '../../values/reading/path'
import { MASK } from '../../values/reading/placeholder'
import { preview } from '../../values/reading/preview'
import { readTree } from '../../values/reading/tree'
import { copyText } from '../../values/typing/copy-text'
import { print } from '../../values/typing/print'
import { formOf } from '../../vio/forms'
import { describeForm, formView } from '../form-view'
import { gottenOf, locate, readPlace, requireLocated, rootOf } from '../sources'
import type { AreaHandlers } from './context'

export const valueHandlers: AreaHandlers<'values'> = {
  'values.read': ({ source, open, filter }, { session }) =>
    readTree(rootOf(session, source), { open, filter, viewOf: formView, gotten: gottenOf(session).get }),

  'values.peek': ({ places }, { session }) =>
    places.map(({ source, path }) => {
      const id = 'id' in source ? session.tree.followStrictly(source.id)?.id : ''
      const found =
        id === undefined ? undefined : locate(session, { source: 'id' in source ? { ...source, id } : source, path })
      if (!found) return null
      return found.inForm?.password
        ? MASK
        : found.getter
          ? '(…)'
          : (formView(found.value)?.text ?? preview(found.value))
    }),

  'values.text'({ purpose, ...place }, { session }) {
    const value = readPlace(session, place)
    return purpose === 'edit' ? print(value) : copyText(formOf(value) ? Object.fromEntries(fieldsOf(value)) : value)
  },

  'values.edit': (params, { session }) => session.editor.edit(params),
  'values.undo': (_, { session }) => session.editor.undo(),
  'values.toGlobal': (place, { session, inspector }) => inspector.globals.store(readPlace(session, place)),

  'values.runGetter'(place, { session }) {
    const { getter, owner } = requireLocated(session, place)
    if (!getter) return
    let result: { value: unknown } | Error
    try {
      result = { value: getter() }
    } catch (error) {
      result = new Error(`The getter threw: ${messageOf(error)}`)
    }
    gottenOf(session).set(owner as object, place.path.at(-1) as Step, result)
  },

  async 'values.form'({ action, ...place }, { session }) {
    const form = formOf(readPlace(session, place))
    if (!form) throw new Error('This value is no longer a form')
    session.travel.requirePresent()
    const reset = action === 'reset' ? form.reset() : undefined
    if (action === 'validate') await form.validate()
    session.onBehalfOf('panel', () => session.app.rerender())
    return reset ?? `The form is ${describeForm(form)}.`
  },
}

function fieldsOf(form: unknown): [string, unknown][] {
  return (
    formOf(form)
      ?.fields()
      .map(({ name, value, password }) => [name, password ? MASK : value]) ?? []
  )
}
