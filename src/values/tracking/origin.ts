class Itself {
  constructor(target: object) {
    // biome-ignore lint/correctness/noConstructorReturn: it makes a subclass add its private field to `target`
    return target
  }
}

/**
 * Notes on a copy which object it was made from. A WeakMap would do the same, but one with
 * an entry for each event of a long history slows every garbage collection in the page.
 */
class Copy extends Itself {
  readonly #origin: object

  constructor(copy: object, origin: object) {
    super(copy)
    this.#origin = origin
  }

  static originOf(value: object): object | undefined {
    try {
      return #origin in value ? value.#origin : undefined
    } catch {
      return undefined // A cross-origin window refuses even this question.
    }
  }
}

/** Marks a copy of a live object. It holds that object's data, and must never be handed to the app. */
class Likeness extends Itself {
  readonly #marked = true

  static isLikeness(value: object): boolean {
    return #marked in value && value.#marked
  }
}

export const { originOf } = Copy
export const { isLikeness } = Likeness

export const withOrigin = (copy: object, origin: object): object => new Copy(copy, origin)
export const asLikeness = (copy: object): object => new Likeness(copy)
