import { isPasswordName } from '../recording/secrets/names'
import { type Dictionary, isObject, kindOf, ownValue } from '../values/reading/kind'
import { formatPath } from '../values/reading/path'
import type { Descriptor } from './components/model'
import { hasMethods } from './shape'

export interface FormField {
  name: string
  value: unknown
  error?: string
  password: boolean
}

/** A form library, as the inspector needs it. */
export interface FormAdapter {
  fields(): FormField[]
  /** Errors that belong to no field. */
  otherErrors(): string[]
  set(name: string, value: unknown): void
  validate(): unknown
  /** Returns what was reset. */
  reset(): string
}

interface VioForm {
  getValues(): Dictionary
  setValue(name: string, value: unknown): void
  validate(): Dictionary
  reset(): void
  toNodeDescriptor(): unknown
}

interface FormitForm {
  getValues(): Dictionary
  getErrors(): Dictionary
  setValue(path: string[], value: unknown): void
  validateAll?(): Promise<unknown>
  reset?(): void
  resetErrors?(): void
}

const DEEPEST_FIELD = 8

function passwordInputs(output: unknown, names = new Set<unknown>()): Set<unknown> {
  if (!isObject(output)) return names
  const { props, children } = output as Descriptor
  if (props?.type === 'password') names.add(props.name)
  for (const child of children ?? []) passwordInputs(child, names)
  return names
}

function vioAdapter(form: VioForm): FormAdapter {
  return {
    fields() {
      const [errors, passwords] = [form.validate(), passwordInputs(form.toNodeDescriptor())]
      return Object.entries(form.getValues()).map(([name, value]) => {
        const error = ownValue(errors, name)
        // Vio counts anything but null as an error.
        return {
          name,
          value,
          error: error === null ? undefined : String(error),
          password: passwords.has(name) || isPasswordName(name),
        }
      })
    },
    otherErrors: () => [],
    set: (name, value) => form.setValue(name, value),
    validate: () => form.validate(),
    reset() {
      form.reset()
      return 'The form has its initial values.'
    },
  }
}

export const passwordElements = (): HTMLInputElement[] => [
  ...document.querySelectorAll<HTMLInputElement>('input[type=password]'),
]

function leavesOf(values: Dictionary, path: string[] = []): { path: string[]; value: unknown }[] {
  return Object.entries(values).flatMap(([key, value]) => {
    const group = kindOf(value) === 'object' && path.length < DEEPEST_FIELD && Object.keys(value as object).length > 0
    return group ? leavesOf(value as Dictionary, [...path, key]) : { path: [...path, key], value }
  })
}

/** Formit nests its values, and keys its errors by dotted path. */
function formitAdapter(form: FormitForm): FormAdapter {
  const nameOf = (path: string[]): string => (path.some((key) => key.includes('.')) ? formatPath(path) : path.join('.'))
  const errors = (): [string, unknown][] => Object.entries(form.getErrors()).filter(([, message]) => message)
  const belongs = (key: string, name: string): boolean => key === name || key.startsWith(`${name}[`)
  const fields = (): FormField[] => {
    const [known, inputs] = [errors(), passwordElements().map(({ name }) => name)]
    return leavesOf(form.getValues()).map(({ path, value }) => {
      const name = nameOf(path)
      const error = known
        .filter(([key]) => belongs(key, name))
        .map(([, message]) => message)
        .join('; ')
      return { name, value, error: error || undefined, password: isPasswordName(name) || inputs.includes(name) }
    })
  }
  return {
    fields,
    otherErrors() {
      const names = fields().map(({ name }) => name)
      return errors()
        .filter(([key]) => !names.some((name) => belongs(key, name)))
        .map(([key, message]) => `${key}: ${message}`)
    },
    set(name, value) {
      const leaf = leavesOf(form.getValues()).find(({ path }) => nameOf(path) === name)
      if (!leaf) throw new Error(`The form has no field ${name}`)
      form.setValue(leaf.path, value)
    },
    validate: () => form.validateAll?.(),
    reset() {
      if (form.reset) form.reset()
      else form.resetErrors?.()
      return form.reset
        ? 'The form has its initial values.'
        : 'The errors are cleared. This form has no call that resets its values.'
    },
  }
}

export function formOf(value: unknown): FormAdapter | undefined {
  if (!hasMethods(value, ['getValues', 'setValue'])) return undefined
  if (hasMethods(value, ['validate', 'isValid', 'reset', 'toNodeDescriptor'])) return vioAdapter(value as VioForm)
  return hasMethods(value, ['getErrors']) ? formitAdapter(value as FormitForm) : undefined
}
