import * as v from 'valibot'
import { Count } from './shapes'

export const command = <P extends v.GenericSchema, R extends v.GenericSchema>(
  params: P,
  result: R,
): { params: P; result: R } => ({ params, result })

export const None = v.object({})
export const Done = v.optional(v.null())
export const Id = v.object({ id: v.string() })
export const Seq = v.object({ seq: Count })
export const Notes = v.array(v.string())
