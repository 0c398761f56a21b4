import { expect, test } from 'vitest'
import { readCommand, UsageError } from './arguments'

test.each([
  [[], 'about:blank'],
  [['localhost:5173'], 'http://localhost:5173/'],
  [['localhost:5173/?next=http://a'], 'http://localhost:5173/?next=http://a'],
  [['5173'], 'http://localhost:5173/'],
  [[':5173/#/a'], 'http://localhost:5173/#/a'],
  [['127.0.0.1:5173'], 'http://127.0.0.1:5173/'],
  [['[::1]:80/a'], 'http://[::1]/a'],
  [['https://app.example/#/a'], 'https://app.example/#/a'],
  [['file:///app/index.html'], 'file:///app/index.html'],
])('open %j goes to %s', (args, url) => {
  expect(readCommand(['open', ...args])).toMatchObject({ name: 'open', url })
})

test.each([
  [[], 'Give a command'],
  [['opne'], 'Unknown command "opne"'],
  [['--nope'], "Unknown option '--nope'."],
  [['path', 'x'], 'Unexpected argument "x"'],
  [['mcp', '--headless'], '--headless is an option of open'],
  [['mcp', '--firefox'], '--firefox is an option of open'],
  [['path', '--firefox', '--headless'], '--headless is an option of open'],
  [['open', '--firefox', '--no-sandbox'], '--no-sandbox is for Chrome'],
  [['open', 'a', 'b'], 'Unexpected argument "b"'],
  [['open', 'javascript:alert(1)'], 'is not an http, https or file URL'],
  [['open', '70000'], 'is not an http, https or file URL'],
  [['open', './index.html'], 'is not an http, https or file URL'],
  [['open', '--debug-port', '70000'], '--debug-port takes a number'],
  [['open', '--debug-port'], 'argument missing'],
])('%j is wrong usage', (args, message) => {
  expect(() => readCommand(args)).toThrow(UsageError)
  expect(() => readCommand(args)).toThrow(message)
})

test('help wins over anything beside it', () => {
  expect(readCommand(['open', 'a', 'b', '-h'])).toEqual({ name: 'help' })
})
