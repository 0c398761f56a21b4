// @vitest-environment happy-dom
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { GENERATIONS } from '../../testing'
import { type Loose, start } from './testing'

type Row = { id: number; tags: string[] }

const retagged = (row: Row): Row => ({ ...row, tags: [...row.tags, 'new'] })

/** Ways to change a list with nothing done in place. Rows move, repeat and come back, which is what can mislead a diff. */
const CHANGES: ((rows: Row[], at: number) => Row[])[] = [
  (rows, at) => rows.toSpliced(at, 0, { id: at, tags: [] }),
  (rows, at) => rows.toSpliced(at, 1),
  (rows, at) => rows.map((row, index) => (index === at ? retagged(row) : row)),
  (rows, at) => [...rows.slice(at), ...rows.slice(0, at)],
  (rows, at) => [...rows.slice(at, at + 1).map(retagged), ...rows],
  (rows, at) => [...rows, ...rows.slice(at, at + 1)],
  (rows, at) => rows.map((row) => ({ ...row, id: row.id + at })),
  (rows, at) => rows.toReversed().map((row, index) => (index === at ? retagged(row) : row)),
]

const Step = fc.record({ change: fc.nat(CHANGES.length - 1), at: fc.nat(4), sweeps: fc.boolean() })

describe.each(GENERATIONS)('on $generation Vio', ({ Vio }) => {
  test('an app that changes nothing in place is never suspected of it', () => {
    const fresh = (): object => ({ rows: [1, 2, 3].map((id) => ({ id, tags: [] })), previous: [] })
    const apply = ({ rows }: Loose, { change, at }: Loose): object => ({
      rows: CHANGES[change]?.(rows, at),
      previous: rows,
    })
    const app = start(Vio, { state: fresh(), actions: { apply, fresh } })
    fc.assert(
      fc.property(fc.array(Step, { maxLength: 12 }), (steps) => {
        app.vio.dispatch('fresh')
        app.call('problems.clear', {})
        for (const step of steps) {
          app.vio.dispatch('apply', step)
          if (step.sweeps) app.problems()
        }
        expect(app.problems()).toEqual([])
      }),
      { numRuns: 200 },
    )
  })
})
