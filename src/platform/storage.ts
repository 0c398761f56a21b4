import browser from 'webextension-polyfill'

export interface Stored {
  read(): Promise<unknown>
  write(value: unknown): Promise<void>
  /** Returns the way to stop. */
  watch(listener: (value: unknown) => void): () => void
}

/** One key of the extension's storage. What is in `session` ends with the browser. */
export function stored(area: 'local' | 'session', key: string): Stored {
  return {
    read: async () => (await browser.storage[area].get(key))[key],
    write: (value) => browser.storage[area].set({ [key]: value }),
    watch(listener) {
      const { onChanged } = browser.storage[area]
      const hear = (changes: Record<string, unknown>): void => {
        if (key in changes) listener((changes[key] as browser.Storage.StorageChange).newValue)
      }
      onChanged.addListener(hear)
      return () => onChanged.removeListener(hear)
    },
  }
}

export async function forgetStored(
  area: 'local' | 'session',
  test: (key: string, value: unknown) => boolean,
): Promise<void> {
  const entries = Object.entries(await browser.storage[area].get())
  await browser.storage[area].remove(entries.filter(([key, value]) => test(key, value)).map(([key]) => key))
}
