import { expect, test } from 'vitest'
import { commandLetter } from './keys'

test.each([
  ['US', { key: 'z', code: 'KeyZ' }, 'z'],
  ['Caps Lock', { key: 'Z', code: 'KeyZ' }, 'z'],
  ['Russian', { key: 'я', code: 'KeyZ' }, 'z'],
  ['Greek', { key: 'κ', code: 'KeyK' }, 'k'],
  ['Hindi', { key: 'ॆ', code: 'KeyZ' }, 'z'],
  ['German', { key: 'z', code: 'KeyY' }, 'z'],
  ['French', { key: 'w', code: 'KeyZ' }, 'w'],
  ['Dvorak', { key: ';', code: 'KeyZ' }, ';'],
  ['Polish AltGr', { key: 'ż', code: 'KeyZ', altKey: true }, undefined],
  ['redo', { key: 'Z', code: 'KeyZ', shiftKey: true }, undefined],
  ['no Ctrl', { key: 'z', code: 'KeyZ', ctrlKey: false }, undefined],
])('the letter of a shortcut: %s', (_, event, letter) => {
  expect(commandLetter({ ctrlKey: true, ...event })).toBe(letter)
})
