import { signal } from '@preact/signals'
import { stored } from '../../../src/platform/storage'
import { type Choices, choicesKey, type PathReport, readChoices } from '../../../src/protocol/masking'

export interface Exported {
  fileName: string
  /** Of the app's document. Its origin is what the choices are kept for. */
  url: string
  paths: PathReport[]
  /** Those that the file was written with. */
  choices: Choices
}

export const lastExport = signal<Exported | null>(null)

export const loadChoices = async (url: string): Promise<Choices> =>
  readChoices(await stored('local', choicesKey(url)).read())

export const saveChoices = (url: string, choices: Choices): Promise<void> =>
  stored('local', choicesKey(url)).write(choices)
