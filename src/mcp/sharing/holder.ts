import { once } from 'node:events'
import { type IncomingMessage, request } from 'node:http'
import { SERVER_NAME } from '../config'

const PATIENCE_MS = 2_000

export type Holder = 'vio-panel' | 'stranger' | 'silent' | 'gone'

/**
 * Who has a port that is taken. This asks over plain HTTP and with no token, because a stranger must not be given the
 * token, and because Vio's own server would drop its page for any new WebSocket.
 */
export async function holderOf(port: number): Promise<Holder> {
  const signal = AbortSignal.timeout(PATIENCE_MS)
  const asking = request({ host: '127.0.0.1', port, method: 'HEAD', agent: false, signal }).end()
  try {
    const [response] = (await once(asking, 'response')) as [IncomingMessage]
    return response.headers.server === SERVER_NAME ? 'vio-panel' : 'stranger'
  } catch (error) {
    if (signal.aborted) return 'silent'
    return /^(ECONNREFUSED|ECONNRESET|EPIPE)$/.test(String((error as NodeJS.ErrnoException).code)) ? 'gone' : 'stranger'
  } finally {
    asking.on('error', () => {}).destroy()
  }
}
