import { LIMITS } from '../../../limits'
import { clip, keyLabel } from '../../../values/reading/preview'
import type { ComponentNode } from '../../../vio/components/model'

export const keyOf = ({ key }: ComponentNode): string | undefined =>
  key === undefined || key === null ? undefined : keyLabel(key)

export const nameOf = ({ name }: ComponentNode): string => clip(String(name), LIMITS.previewChars)
