/** At the first, the link is sure to be up. The second catches what changed while the next page was being fetched. */
const EVENTS = ['beforeunload', 'pagehide']

/** Waits for the page to be left. Nothing is serialised before that, so keeping a state costs a dispatch nothing. */
export class Unload {
  private cancel?: () => void

  /** Gives what `read` returns as the page goes, unless that is undefined. Null if it was stopped first. */
  next<T>(read: (event: string) => T | undefined): Promise<T | null> {
    this.stop()
    return new Promise((resolve) => {
      const finish = (value: T | null): void => {
        for (const type of EVENTS) removeEventListener(type, hear, true)
        resolve(value)
      }
      const hear = ({ type }: Event): void => {
        const value = read(type)
        if (value !== undefined) finish(value)
      }
      this.cancel = () => finish(null)
      for (const type of EVENTS) addEventListener(type, hear, true)
    })
  }

  stop(): void {
    this.cancel?.()
  }
}
