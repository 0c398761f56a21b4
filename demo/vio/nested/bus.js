import { Bus } from '../shared/events.js'

export class GuardedBus extends Bus {
  seq = 0

  record(event) {
    return super.record({ ...event, seq: ++this.seq })
  }

  clear() {
    this.listeners.clear()
    this.history = []
  }

  // A failure goes into the history only: no listener hears of it.
  deliver(handler, event) {
    try {
      handler(event)
    } catch (error) {
      const payload = { event: event.type, error: messageOf(error) }
      this.record({ type: 'listener:error', payload, timestamp: Date.now() })
    }
  }
}

export const messageOf = (error) => String(error?.message ?? error)
