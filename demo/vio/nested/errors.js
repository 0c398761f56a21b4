export const messageOf = (error) => String(error?.message ?? error)

/** Only the renderer's errors have a `code`. The others have it at the start of their message alone. */
export const codedError = (code, rest, options) =>
  Object.assign(new Error(code + rest, options), { name: 'VioError', code })
