import { readFileSync } from 'node:fs'

/**
 * Both generations of Vio call themselves 2.0.0, so ask an app. One that is never mounted needs no real DOM.
 * @param {string} path
 */
export async function generationOf(path) {
  // By its path, Node would load a .js file outside an ES package as CommonJS.
  const { createApp } = await import(`data:text/javascript;base64,${readFileSync(path, 'base64')}`)
  return 'manifest' in createApp({ root: {} }) ? 'nested' : 'flat'
}
