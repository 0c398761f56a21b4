import { present } from '../../shared/app.js'

function send(element, ...types) {
  for (const type of types) element.dispatchEvent(new Event(type, { bubbles: type !== 'mouseenter' }))
}

function enter(element, value) {
  element.value = value
  send(element, 'input', 'change')
}

const tickTo = (wanted) => (element, ref) => {
  present(element.matches('[type=checkbox], [type=radio]'), `E_ACT: ${ref} is not a checkbox or radio`)
  if (element.checked !== wanted) element.click()
}

const GESTURES = {
  click: (element) => element.click(),
  fill(element, _, value = '') {
    element.focus()
    enter(element, value)
  },
  check: tickTo(true),
  uncheck: tickTo(false),
  select(element, ref, value) {
    const values = [...present(element.options, `E_ACT: ${ref} is not a select`)].map((option) => option.value)
    present(values.includes(value), `E_VALUE: "${value}" is not an option of ${ref}; options: ${values.join(', ')}`)
    enter(element, value)
  },
  press(element, _, key) {
    const [proceeds] = ['keydown', 'keyup'].map((type) =>
      element.dispatchEvent(new KeyboardEvent(type, { key, bubbles: true, cancelable: true })),
    )
    if (proceeds && key === 'Enter' && element.localName === 'input') element.form?.requestSubmit()
  },
  focus: (element) => element.focus(),
  blur: (element) => element.blur(),
  hover: (element) => send(element, 'mouseover', 'mouseenter'),
  submit: (element, ref) => present(element.closest('form'), `E_ACT: ${ref} is not inside a form`).requestSubmit(),
}

export function perform({ element, ref }, action, value) {
  const known = Object.keys(GESTURES)
  present(known.includes(action), `E_ACT: unknown action "${action}"; use ${known.join(', ')}`)
  present(!element.disabled, `E_DISABLED: ${ref} is disabled`)
  GESTURES[action](element, ref, value)
}
