import { expect, test } from 'vitest'
import { framesOf } from './stack'

const url = 'http://localhost:5173/node_modules/@scope/a.js?v=1'

test.each([
  [`    at onClick (${url}:3:9)`, 'onClick'],
  [`    at async ${url}:3:9`, '(anonymous)'],
  [`onClick@${url}:3:9`, 'onClick'],
  [`render/<.onClick@${url}:3:9`, 'onClick'],
  [`setTimeout handler*load@${url}:3:9`, 'load'],
  [`render/<@${url}:3:9`, '(anonymous)'],
  [`@${url}:3:9`, '(anonymous)'],
])("reads the page's frame %j, and leaves out the extension's", (line, name) => {
  const own = ['    at a (chrome-extension://id/inspector.js:1:2)', 'a@moz-extension://id/inspector.js:1:2']
  expect(framesOf([...own, line].join('\n'))).toEqual([{ name, url, line: 3, column: 9 }])
})
