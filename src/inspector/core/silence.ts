/** While it is active, events are not recorded, actions change nothing, and the app's listeners are not called. */
export class Silence {
  active = false
  /** The app's listeners hear what comes after all. */
  audible = false

  constructor(private readonly onChange: () => void) {}

  during(run: () => void): void {
    this.active = true
    this.onChange()
    try {
      run()
    } finally {
      this.active = this.audible = false
      this.onChange()
    }
  }
}
