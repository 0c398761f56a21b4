import { Bus } from '../shared/events.js'
import { messageOf } from './errors.js'

export class GuardedBus extends Bus {
  seq = 0

  record(event) {
    return super.record({ ...event, seq: ++this.seq })
  }

  clear() {
    this.listeners.clear()
    this.history = []
  }

  // A failure goes into the history and the console: no listener hears of it.
  deliver(listener, event) {
    try {
      listener(event)
    } catch (error) {
      const payload = { event: event.type, message: messageOf(error) }
      this.record({ type: 'listener:error', payload, timestamp: Date.now() })
      console.error(`[vio] listener for "${event.type}" threw:`, error)
    }
  }
}
