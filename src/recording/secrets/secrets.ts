import type { Choices, Reason } from '../../protocol/masking'
import { isObject, kindOf } from '../../values/reading/kind'
import { MASK } from '../../values/reading/placeholder'
import { type EncodeOptions, encode } from '../../values/saving/encode'
import { maskNamed, unescaped } from './in-text'
import { KnownSecrets } from './known'
import { isSecretUnder, type Naming, namingOf } from './names'
import { digitsOf, isCardNumber, maskShapes } from './shapes'
import { type Spot, Spots } from './spots'

const SAMPLE_CHARS = 40
const SMALLEST_CARD = 1e12

/** Password fields that the page is known to have, whatever they are called. */
export interface KnownPasswords {
  names: string[]
  values: string[]
}

/** Finds secrets by their name, their shape and the user's choices, and then wherever else the same text turns up. */
export class Secrets implements EncodeOptions {
  readonly spots: Spots
  private readonly namings = new Map<string, Naming | undefined>()
  private readonly known = new KnownSecrets()
  /** Those of one event, where even a single character is known to be the secret. */
  private nearby = new Set<unknown>()
  private learning = true
  private lookingAhead = false
  /** Of the value being encoded. The encoder asks `isSecret` about a value before it hands over that value's text. */
  private spot: Spot
  private readonly keys: Spot
  private readonly maskedKeys = new Map<string, string>()
  private readonly keysMaskedAs = new Map<string, number>()

  constructor(passwords: KnownPasswords, choices: Choices) {
    for (const name of passwords.names) this.namings.set(name, 'password')
    for (const value of passwords.values) this.known.add(value)
    this.spots = new Spots(choices, this.namingOf)
    this.keys = this.spot = this.spots.root('keys and names')
  }

  private readonly namingOf = (name: string): Naming | undefined => {
    if (!this.namings.has(name)) this.namings.set(name, namingOf(name))
    return this.namings.get(name)
  }

  private found(secret: string, reason: Reason, spot: Spot): void {
    if (spot.reason === undefined || spot.reason === 'copy') spot.reason = reason
    if (!this.learning || spot.shown) return
    this.known.add(secret)
    if (reason !== 'card') return
    // Forms take the spaces out of a card number, or put them in.
    this.known.add(digitsOf(secret))
    this.known.add(digitsOf(secret).replace(/\d{4}(?=\d)/g, '$& '))
  }

  startEvent(): void {
    this.nearby = new Set()
  }

  /** From here on a key is always masked the same way, so that the paths of patches still lead to it. */
  stopLearning(): void {
    this.learning = false
    this.maskedKeys.clear()
  }

  readonly keyFor = (key: unknown, outer: unknown, owner?: object): Spot =>
    this.spots.child((outer as Spot | undefined) ?? this.keys, key, owner)

  /** The encoder opens a shared object only where it first meets it, which may be under a harmless name. */
  private lookAhead(value: object, spot: Spot): void {
    if (!this.learning || this.lookingAhead || !(spot.naming || spot.masked)) return
    this.lookingAhead = true
    encode(value, this, spot)
    this.lookingAhead = false
  }

  readonly isSecret = (value: unknown, at: unknown): boolean => {
    const spot = (at as Spot | undefined) ?? this.keys
    if (isObject(value)) this.lookAhead(value, spot)
    this.spot = spot
    if (value === '' || value === MASK || value === null || value === undefined || typeof value === 'boolean')
      return false
    if (typeof value !== 'string' && typeof value !== 'number') return this.isChosenLeaf(value, spot)
    const text = String(value)
    spot.used = true
    spot.sample ??= text.slice(0, SAMPLE_CHARS)
    if (isSecretUnder(spot.naming, value)) {
      this.found(text, 'name', spot)
      // The token in `Bearer …` can turn up by itself.
      if (this.learning) this.textAt(text, spot)
    } else if (
      typeof value === 'number' &&
      value > SMALLEST_CARD &&
      Number.isSafeInteger(value) &&
      isCardNumber(text)
    ) {
      this.found(text, 'card', spot)
    } else if (!spot.masked) {
      const isCopy = !this.learning && (this.known.has(text) || this.nearby.has(value))
      if (isCopy) spot.reason ??= 'copy'
      else if (!this.learning) spot.partly = true
      return isCopy && !spot.shown
    }
    if (spot.shown) return false
    if (this.learning && spot.masked) this.known.add(text, typeof value === 'string')
    if (typeof value === 'string') this.nearby.add(value)
    return true
  }

  /** Containers are never masked whole, since later patches lead into them. */
  private isChosenLeaf(value: unknown, spot: Spot): boolean {
    if (!['date', 'bigint'].includes(kindOf(value))) return false
    spot.used = true
    return spot.masked && !spot.shown
  }

  /** Text with the secrets inside it masked. */
  textAt(text: string, spot: Spot): string {
    // Known secrets go first: one that holds a space or an ampersand would otherwise be masked only in part.
    const withoutKnown = this.learning ? text : this.known.mask(text, spot === this.keys)
    if (withoutKnown !== text) spot.reason ??= 'copy'
    const withoutShapes = maskShapes(withoutKnown, (secret, reason) => this.found(secret, reason, spot))
    const masked = maskNamed(withoutShapes, this.namingOf, (secret) => {
      for (const spelling of unescaped(secret)) this.found(spelling, 'name', spot)
    })
    return spot.shown ? text : masked
  }

  readonly maskText = (text: string): string => this.textAt(text, this.spot)

  /** For a key, or another name that the app looks things up by. Names that would come out the same are numbered. */
  readonly maskKey = (key: string): string => {
    let masked = this.maskedKeys.get(key)
    if (masked !== undefined) return masked
    masked = this.textAt(key, this.keys)
    if (masked !== key && !this.learning) {
      const nth = (this.keysMaskedAs.get(masked) ?? 0) + 1
      this.keysMaskedAs.set(masked, nth)
      if (nth > 1) masked += ` (${nth})`
    }
    this.maskedKeys.set(key, masked)
    return masked
  }
}
