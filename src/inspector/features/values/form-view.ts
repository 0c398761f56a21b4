import { plural } from '../../../limits'
import { isObject } from '../../../values/reading/kind'
import { MASK } from '../../../values/reading/placeholder'
import type { View } from '../../../values/reading/tree'
import { type FormAdapter, formOf } from '../../../vio/forms'

export function describeForm(form: FormAdapter, fields = form.fields()): string {
  const errors = fields.filter(({ error }) => error !== undefined).length + form.otherErrors().length
  return errors === 0 ? 'valid' : `invalid, ${plural(errors, 'error')}`
}

/** Shows a form as its fields, in place of the closures that it is made of. */
export function formView(value: unknown): View | undefined {
  const form = isObject(value) ? formOf(value) : undefined
  if (!form) return undefined
  const fields = form.fields()
  return {
    mark: 'form',
    text: `Form (${describeForm(form, fields)})`,
    problem: form.otherErrors().join('; ') || undefined,
    children: {
      total: fields.length,
      at(index) {
        const { name, value } = fields[index] as (typeof fields)[number]
        return { step: name, key: name, read: () => ({ value }) }
      },
    },
    details(step, revealed) {
      const field = fields.find(({ name }) => name === step)
      if (!field?.password) return { mark: 'field', problem: field?.error }
      return { mark: 'secret', problem: field.error, ...(!revealed && field.value !== '' && { text: MASK }) }
    },
  }
}
