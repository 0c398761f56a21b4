// The demo's server, with the fixtures of apps/ beside the demo.
import { fileURLToPath } from 'node:url'
import { startServer as startDemoServer } from '../demo/server/start.js'

export const startServer = () => startDemoServer({ apps: fileURLToPath(new URL('apps', import.meta.url)) })
