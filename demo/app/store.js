import { seed } from './seed.js'

export const THEMES = ['system', 'light', 'dark']

function updateTask(state, id, change) {
  if (!state.tasks.some((task) => task.id === id)) throw new Error(`No task with id ${JSON.stringify(id)}`)
  return { ...state, tasks: state.tasks.map((task) => (task.id === id ? { ...task, ...change(task) } : task)) }
}

const actions = {
  addTask(state, { title, owner = 'mia' } = {}) {
    if (!title) throw new Error('A task needs a title')
    const task = { id: state.nextId, column: 'todo', title, owner, tags: [], notes: '', steps: [] }
    return { ...state, tasks: [...state.tasks, task], nextId: state.nextId + 1 }
  },
  moveTask(state, { id, column } = {}) {
    if (!state.columns.some((known) => known.id === column)) throw new Error(`No column named "${column}"`)
    return updateTask(state, id, () => ({ column }))
  },
  toggleStep: (state, { id, step } = {}) =>
    updateTask(state, id, ({ steps }) => ({
      steps: steps.map((item) => (item.id === step ? { ...item, done: !item.done } : item)),
    })),
  toggleStar(state, id) {
    const starred = new Set(state.starred)
    if (!starred.delete(id)) starred.add(id)
    return { ...state, starred }
  },
  clearDone: (state) => ({ ...state, tasks: state.tasks.filter((task) => task.column !== 'done') }),
  renameProject: (state, name) => ({ ...state, project: { ...state.project, name } }),
  setTheme: (state, theme) => ({ ...state, theme: THEMES.includes(theme) ? theme : 'system' }),
  signIn: (state, { email } = {}) => ({ ...state, user: { email } }),
  signOut: (state) => ({ ...state, user: null }),
}

// Flat Vio ignores this.
const meta = {
  addTask: { params: '{ title, owner? }', doc: 'Add a task to To do' },
  moveTask: { params: '{ id, column }', doc: 'Move a task to todo, doing or done' },
  toggleStep: { params: '{ id, step }', doc: 'Tick or untick one step of a task' },
  toggleStar: { params: 'id', doc: 'Star or unstar a task' },
  clearDone: { doc: 'Delete every finished task', confirm: true },
  renameProject: { params: 'name', doc: 'Rename the project' },
  setTheme: { params: "'system' | 'light' | 'dark'", doc: 'Choose the colours' },
  signIn: { params: '{ email }', doc: 'Sign in, which opens Settings' },
  signOut: { doc: 'Sign out' },
}

export const store = { state: seed, actions, meta }
