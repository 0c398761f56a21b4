let last = ''

/** Stdout belongs to the protocol. A line is not repeated, since a refused extension tries again every few seconds. */
export function log(line: string): void {
  if (line !== last) process.stderr.write(`vio-panel: ${line}\n`)
  last = line
}
