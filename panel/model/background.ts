import browser from 'webextension-polyfill'
import type { BackgroundRequest } from '../../src/protocol/messages'

export const askBackground = (request: BackgroundRequest): Promise<unknown> => browser.runtime.sendMessage(request)
