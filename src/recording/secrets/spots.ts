import { type Choices, MOST_PATHS, type PathReport, type Reason } from '../../protocol/masking'
import { ownValue } from '../../values/reading/kind'
import { inheritedNaming, type Naming } from './names'

/** Keys that name the `value` beside them, as in `{ field: 'password', value }`. */
const NAMERS = ['name', 'field', 'key', 'type']
/** Any other key is data, such as an id, and is written like the index of a list. */
const FIELD_NAME = /^(?!(.*\d){3})[\p{L}_$][\p{L}\d_$-]{0,39}$/u
const LONGEST_PATH = 300

/** Where values stand in a recording, such as `store.users[].email`. All items of a list share one. */
export interface Spot {
  readonly path: string
  readonly naming?: Naming
  /** The user chose to mask this path, or one above it. */
  readonly masked: boolean
  /** The user chose to unmask it. That never reaches further down, where a secret could turn up later. */
  readonly shown: boolean
  readonly children: Map<string, Spot>
  /** Why something here is taken for a secret. */
  reason?: Reason
  /** Set once a value that could be masked has been here. */
  used?: boolean
  /** Something here is no secret. */
  partly?: boolean
  sample?: string
}

/** The spots of one recording, made as its values are walked. */
export class Spots {
  private readonly roots = new Map<string, Spot>()
  private readonly all: Spot[] = []
  private readonly mask: Set<string>
  private readonly show: Set<string>

  constructor(
    choices: Choices,
    private readonly namingOf: (name: string) => Naming | undefined,
  ) {
    this.mask = new Set(choices.mask)
    this.show = new Set(choices.show)
  }

  private among(siblings: Map<string, Spot>, step: string, naming: Naming | undefined, parent?: Spot): Spot {
    const key = naming ? `${step} ${naming}` : step
    let spot = siblings.get(key)
    if (!spot) {
      const path = ((parent?.path ?? '') + step).slice(0, LONGEST_PATH)
      const shown = this.show.has(path)
      spot = { path, naming, shown, masked: parent?.masked || this.mask.has(path), children: new Map() }
      siblings.set(key, spot)
      this.all.push(spot)
    }
    return spot
  }

  /** An action such as `setPassword`, or a field on the page, gives a `name` to its value, as a key would. */
  root(path: string, name?: string): Spot {
    return this.among(this.roots, path, name === undefined ? undefined : this.namingOf(name))
  }

  private namingBy(key: unknown, outer: Spot, owner?: object): Naming | undefined {
    if (typeof key !== 'string') {
      // A header is often a pair: ['x-api-key', '…'].
      const first = ownValue(owner, 'length') === 2 && ownValue(owner, '0')
      return outer.naming ?? (typeof first === 'string' && this.namingOf(first) ? 'near' : undefined)
    }
    const names = key === 'value' ? NAMERS.map((namer) => ownValue(owner, namer)) : [key]
    for (const name of names) {
      const naming = typeof name === 'string' && this.namingOf(name)
      if (naming) return naming
    }
    return inheritedNaming(key, outer.naming)
  }

  child(outer: Spot, key: unknown, owner?: object): Spot {
    const step = typeof key === 'string' && FIELD_NAME.test(key) ? `.${key}` : '[]'
    return this.among(outer.children, step, this.namingBy(key, outer, owner), outer)
  }

  /** Every path that holds something, those with a secret or a choice first. */
  report(): PathReport[] {
    const byPath = new Map<string, PathReport>()
    // Backwards, since a child is made after its parent.
    for (const spot of this.all.toReversed()) spot.used ||= [...spot.children.values()].some(({ used }) => used)
    for (const { path, reason, partly, sample, used, masked } of this.all) {
      if ((!used && !reason) || byPath.get(path)?.reason) continue
      byPath.set(path, reason || masked ? { path, reason, partly } : { path, sample })
    }
    const rank = ({ path, reason }: PathReport): number => {
      const group = reason === 'copy' ? 1 : reason || this.mask.has(path) ? 0 : 2
      // The store comes before the components, and payloads mostly repeat those two.
      return group * 3 + (/^store([.[]|$)/.test(path) ? 0 : path.includes(' ') ? 2 : 1)
    }
    const inOrder = (a: PathReport, b: PathReport): number => rank(a) - rank(b) || (a.path < b.path ? -1 : 1)
    return [...byPath.values()].sort(inOrder).slice(0, MOST_PATHS)
  }
}
