interface State {
  count: number
}

function empty(state: State): State {
  return { ...state, count: 0 }
}

export const actions = {
  add: (state: State, amount: number): State => ({ ...state, count: state.count + amount }),
  empty,
}
