// Serves the demo, and any folder of apps beside it, on loopback only.
//
//   /<flat|nested>/demo/     the demo; mistakes/ is its page of deliberate mistakes
//   /<flat|nested>/<name>/   <apps>/<name>.js or <apps>/<name>/; add ?csp for a strict Content-Security-Policy
//   /<flat|nested>/blank/    the default page with no script
//   /<flat|nested>/vio.js    Vio alone
//   /api/status/<code>, /api/hang, /api/drop
import { once } from 'node:events'
import { createServer } from 'node:http'
import { bundle, vioModule } from './bundle.js'
import { readAppFile, TYPES } from './files.js'

/** @typedef {import('node:http').ServerResponse} Response */

// Flat Vio assigns innerHTML when it mounts, so an app has to be able to create the default policy.
const CSP = "default-src 'self'; require-trusted-types-for 'script'; trusted-types default"

/** @param {{ port?: number, apps?: string }} options */
export async function startServer({ port = 0, apps }) {
  const server = createServer((request, response) => {
    answer(request, response, apps).catch((error) => {
      // An app that fails to build would otherwise show only as a blank page.
      console.error(`${request.url}: ${error.message}`)
      send(response, 500, TYPES['.txt'], error.message)
    })
  })
  await once(server.listen(port, '127.0.0.1'), 'listening')
  const bound = /** @type {import('node:net').AddressInfo} */ (server.address()).port
  return {
    url: `http://127.0.0.1:${bound}`,
    port: bound,
    close: () =>
      new Promise((resolve) => {
        server.close(resolve)
        server.closeAllConnections()
      }),
  }
}

/** @type {(response: Response, status: number, type: string, body: string | Buffer) => void} */
function send(response, status, type, body) {
  // Not no-store, which would keep pages out of the back/forward cache.
  response.writeHead(status, { 'content-type': type, 'cache-control': 'no-cache' }).end(body)
}

/** @type {(request: import('node:http').IncomingMessage, response: Response, apps?: string) => Promise<unknown>} */
async function answer(request, response, apps) {
  const { pathname, search, searchParams } = new URL(request.url ?? '/', 'http://127.0.0.1')
  if (pathname === '/api/hang') return
  if (pathname === '/api/drop') return request.socket.destroy()
  if (pathname === '/favicon.ico') return response.writeHead(204).end()

  const status = Number(pathname.match(/^\/api\/status\/([2-5]\d\d)$/)?.[1])
  if (status) return send(response, status, TYPES['.json'], JSON.stringify({ status }))

  const [, generation = '', name, rest = ''] = pathname.match(/^\/(flat|nested)\/(vio\.js|[\w-]+)(\/.*)?$/) ?? []
  if (name === 'vio.js') return send(response, 200, TYPES['.js'], await bundle(vioModule(generation), generation))
  if (name && !rest) return response.writeHead(302, { location: `${pathname}/${search}` }).end()

  const file = name && (await readAppFile({ generation, apps, name }, rest.slice(1) || 'index.html'))
  if (!file) return send(response, 404, TYPES['.txt'], `Nothing at ${pathname}`)
  if (searchParams.has('csp')) response.setHeader('content-security-policy', CSP)
  send(response, 200, file.type, file.body)
}
