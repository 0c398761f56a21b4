export function clockTime(time: number): string {
  const date = new Date(time)
  const pad = (part: number, width = 2): string => String(part).padStart(width, '0')
  return `${pad(date.getHours())}:${pad(date.getMinutes())}:${pad(date.getSeconds())}.${pad(date.getMilliseconds(), 3)}`
}

export const milliseconds = (ms: number): string => (ms < 0.05 ? '<0.1 ms' : `${ms.toFixed(1)} ms`)

export const classes = (...names: (string | false | undefined | null)[]): string => names.filter(Boolean).join(' ')
