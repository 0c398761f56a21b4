// The values live in a closure, so an inspector sees only functions.
export function createForm({ fields }) {
  const mapFields = (pick) =>
    Object.fromEntries(Object.entries(fields).map(([name, field]) => [name, pick(field, name)]))
  let values = mapFields((field) => field.initial)
  const validate = () => mapFields((field, name) => (field.validate ? field.validate(values[name]) : null))

  const describe = ([name, field]) => ({
    tag: 'div',
    props: { class: 'form-field' },
    children: [
      ...(field.label ? [{ tag: 'label', props: { for: name }, children: [field.label] }] : []),
      { tag: 'input', props: { type: field.type ?? 'text', name, id: name, value: String(values[name] ?? '') } },
    ],
  })

  return {
    getValues: () => ({ ...values }),
    setValue(name, value) {
      if (name in fields) values[name] = value
    },
    validate,
    isValid: () => Object.values(validate()).every((error) => error === null),
    reset() {
      values = mapFields((field) => field.initial)
    },
    toNodeDescriptor: () => ({ tag: 'form', children: Object.entries(fields).map(describe) }),
  }
}
