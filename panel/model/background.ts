import { sendToBackground } from '../../src/platform/messaging'
import type { BackgroundRequest } from '../../src/protocol/messages'

export const askBackground = (request: BackgroundRequest): Promise<unknown> => sendToBackground(request)
