/** Every bound in one place. docs/limits.md explains each, and a test keeps the two in step. */
export const LIMITS = {
  messageChars: 16_000_000,
  messagesPerSecond: 2_000,
  charsPerSecond: 64_000_000,
  pendingCalls: 1_000,
  appsPerDocument: 100,
  historyDefault: 100_000,
  historyMax: 1_000_000,
  historyValues: 10_000_000,
  rowsPerMessage: 500,
  changesPerRow: 20,
  exactValues: 2_000,
  diffDepth: 100,
  nesting: 500,
  previewChars: 200,
  pageSize: 100,
  treeRows: 10_000,
  searchValues: 1_000_000,
  watchedKeys: 1_000,
  linkValues: 200_000,
  typedChars: 1_000_000,
  encodedValues: 20_000_000,
  recordingBytes: 500_000_000,
  savedStateChars: 2_000_000,
  snapshotChars: 4_000_000,
  snapshots: 100,
  replayActions: 10_000,
  profileRenders: 200_000,
  problemsOfKind: 50,
  agentChars: 40_000,
  callTimeoutMs: 10_000,
  reconnectGraceMs: 10_000,
} as const

/** Groups thousands by hand: the first `toLocaleString` blocks for 20 ms or more while it loads its data. */
export const count = (n: number): string => String(n).replace(/(?<!\.\d*)\B(?=(\d{3})+\b)/g, ',')

export const plural = (n: number, noun: string): string => `${count(n)} ${noun}${n === 1 ? '' : 's'}`

const MOST_NAMED = 5

/** The first few names, for a sentence, and how many more there are. */
export function someOf(names: string[]): string {
  const more = names.length > MOST_NAMED ? ` and ${count(names.length - MOST_NAMED)} more` : ''
  return names.slice(0, MOST_NAMED).join(', ') + more
}
