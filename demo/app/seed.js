const task = (id, column, title, owner, tags, notes, steps) => ({
  id,
  column,
  title,
  owner,
  tags,
  notes,
  steps: Object.entries(steps).map(([text, done], index) => ({ id: index + 1, text, done })),
})

export const seed = {
  project: { name: 'Field Notes 2.0', started: new Date('2026-03-02T09:00:00Z') },
  columns: [
    { id: 'todo', title: 'To do' },
    { id: 'doing', title: 'In progress' },
    { id: 'done', title: 'Done' },
  ],
  tasks: [
    task(1, 'todo', 'Write the release notes', 'mia', ['docs'], 'Lead with offline sync. Keep it to one screen.', {
      'List the changes': false,
      'Take screenshots': false,
    }),
    task(2, 'todo', 'Dates slip a day near midnight', 'ravi', ['bug', 'sync'], 'Seen only east of UTC.', {
      'Reproduce it': true,
      'Store the time zone': false,
      'Add a test': false,
    }),
    task(3, 'todo', 'Draw the empty states', 'noor', ['design'], 'Each one should say what to do next.', {}),
    task(4, 'doing', 'Offline sync', 'ravi', ['feature', 'sync'], 'Notes taken with no signal must never be lost.', {
      'Queue edits on the device': true,
      'Retry with backoff': true,
      'Merge conflicting edits': false,
      'Show the sync status': false,
    }),
    task(5, 'doing', 'Map view for entries', 'noor', ['feature', 'design'], 'Cluster pins when zoomed out.', {
      'Pick a tile style': true,
      'Cluster the pins': false,
    }),
    task(6, 'done', 'Search as you type', 'mia', ['feature'], 'Titles first, then the body.', {
      'Build the index': true,
      'Highlight matches': true,
    }),
    task(7, 'done', 'Photos upload sideways', 'ravi', ['bug'], 'The orientation tag was dropped on resize.', {}),
  ],
  people: new Map([
    ['mia', { name: 'Mia Lindqvist', color: 'rose' }],
    ['ravi', { name: 'Ravi Menon', color: 'blue' }],
    ['noor', { name: 'Noor Haddad', color: 'green' }],
  ]),
  starred: new Set([4]),
  user: null,
  theme: 'system',
  nextId: 8,
}
