import { LIMITS } from '../../../limits'
import type { CommandsOf } from '../../../protocol/commands'
import { messageOf } from '../../../values/reading/kind'
import type { Step } from '../../../values/reading/path'
import { MASK } from '../../../values/reading/placeholder'
import { preview } from '../../../values/reading/preview'
import { readTree } from '../../../values/reading/tree'
import { toJson } from '../../../values/saving/json'
import { copyText } from '../../../values/typing/copy-text'
import { print } from '../../../values/typing/print'
import { formOf } from '../../../vio/forms'
import { placeOf } from '../../core/agent-json'
import type { Core } from '../../core/core'
import type { Feature } from '../../feature'
import type { Page } from '../../page/page'
import type { TimeTravel } from '../travel/time-travel'
import type { Context } from './context'
import { Editor } from './editor'
import { describeForm, formView } from './form-view'
import { Gotten } from './gotten'
import { locate, readPlace, requireLocated, rootOf } from './sources'
import { undoEntry } from './undo'

/** Reads and edits the store, component state and forms. */
export function valuesFeature(
  { app, tree, recorder, onBehalfOf }: Pick<Core, 'app' | 'tree' | 'recorder' | 'onBehalfOf'>,
  { globals }: Pick<Page, 'globals'>,
  travel: Pick<TimeTravel, 'requirePresent' | 'returnTo' | 'state'>,
): Feature<CommandsOf<'values'> | 'history.undo', 'readValue'> {
  const results = new Gotten()
  const gotten = (): Gotten => results.forgetUnless(`${recorder.log.last} ${travel.state?.seq}`)
  const context: Context = { app, tree, recorder, travel, gotten }
  const editor = new Editor(context)

  return {
    status: () => ({ lastEdit: editor.lastEdit }),
    beforeClear: () => editor.forget(),

    tools: {
      readValue(params) {
        const { offset, limit, path = [] } = params
        return toJson(readPlace(context, placeOf(params)), { maxChars: LIMITS.agentChars, path, offset, limit })
      },
    },

    commands: {
      'values.read': ({ source, open, filter, only }) =>
        readTree(withOnly(rootOf(context, source), only), { open, filter, viewOf: formView, gotten: gotten().get }),

      'values.peek': ({ places }) =>
        places.map(({ source, path }) => {
          const id = 'id' in source ? tree.followStrictly(source.id)?.id : ''
          const found =
            id === undefined
              ? undefined
              : locate(context, { source: 'id' in source ? { ...source, id } : source, path })
          if (!found) return null
          return found.inForm?.password
            ? MASK
            : found.getter
              ? '(…)'
              : (formView(found.value)?.text ?? preview(found.value))
        }),

      'values.text'({ purpose, ...place }) {
        const value = readPlace(context, place)
        return purpose === 'edit' ? print(value) : copyText(formOf(value) ? Object.fromEntries(fieldsOf(value)) : value)
      },

      'values.edit': (params) => editor.edit(params),
      'values.undo': () => editor.undo(),
      'history.undo': ({ seq }) => undoEntry(context, seq),
      'values.toGlobal': (place) => globals.store(readPlace(context, place)),

      'values.runGetter'(place) {
        const { getter, owner } = requireLocated(context, place)
        if (!getter) return
        let result: { value: unknown } | Error
        try {
          result = { value: getter() }
        } catch (error) {
          result = new Error(`The getter threw: ${messageOf(error)}`)
        }
        gotten().set(owner as object, place.path.at(-1) as Step, result)
      },

      async 'values.form'({ action, ...place }) {
        const form = formOf(readPlace(context, place))
        if (!form) throw new Error('This value is no longer a form')
        travel.requirePresent()
        const reset = action === 'reset' ? form.reset() : undefined
        if (action === 'validate') await form.validate()
        onBehalfOf('panel', () => app.rerender())
        return reset ?? `The form is ${describeForm(form)}.`
      },
    },
  }
}

function withOnly(root: unknown, key: string | undefined): unknown {
  if (key === undefined) return root
  const descriptor = Object.getOwnPropertyDescriptor(root, key)
  return descriptor ? Object.defineProperty({}, key, descriptor) : {}
}

function fieldsOf(form: unknown): [string, unknown][] {
  return (
    formOf(form)
      ?.fields()
      .map(({ name, value, password }) => [name, password ? MASK : value]) ?? []
  )
}
