/** Stands where a value could not, or must not, be carried: a function in a recording, a password. */
export class Placeholder {
  constructor(
    readonly reason: 'lost' | 'masked' | 'keep',
    readonly text: string,
  ) {}
}

export const MASK = '••••••'
