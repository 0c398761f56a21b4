import type { Profile } from '../../../protocol/shapes'
import type { Json } from '../../../values/saving/json'

const RANKED = 20

const rounded = (ms: number): number => Math.round(ms * 10) / 10

/** A profile cut down to what an agent needs. */
export function summaryOf({ recording, full, updates, ranking }: Profile): Json {
  const sum = (field: 'actionMs' | 'renderMs' | 'renders' | 'wasted'): number =>
    rounded(updates.reduce((total, each) => total + each[field], 0))
  const slowest = updates.toSorted((a, b) => b.actionMs + b.renderMs - a.actionMs - a.renderMs).slice(0, RANKED)
  return {
    recording,
    updates: updates.length,
    renders: sum('renders'),
    wasted: sum('wasted'),
    actionMs: sum('actionMs'),
    renderMs: sum('renderMs'),
    components: ranking
      .slice(0, RANKED)
      .map(({ self, total, ...rank }) => ({ ...rank, selfMs: rounded(self), totalMs: rounded(total) })),
    slowestUpdates: slowest.map((update) => ({
      ...update,
      actionMs: rounded(update.actionMs),
      renderMs: rounded(update.renderMs),
    })),
    ...((full || ranking.length > RANKED) && {
      $cut: 'only the slowest are listed',
    }),
  }
}
