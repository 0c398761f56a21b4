import type { Plugin } from 'vite'

/**
 * In the dev server, registers each Vio app with Vio Panel, and lets the panel show components, actions and routes
 * with their `file:line` and open them in your editor. It takes no part in a build.
 */
export default function vioPanel(): Plugin
