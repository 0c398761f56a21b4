// Turns what a browser wrote as it failed into its reason, and what to do about it.

const MOST_LINES = 6
const LONGEST_LINE = 700

/** A crash's stack and registers, and what browsers write on healthy starts too. */
const NOISE =
  /^\s*(#\d+ |at |r[\da-z]{1,2}: |[a-z]{2,3}: [\da-f]{16}|\[end of stack trace]|\*\*\* You are running in headless)|dbus|crashpad/
/** Chromium's prefix: process, time, level and source file. */
const PREFIX = /^\[[\d:/.]+:[A-Z]+:[^\]]*]\s*/

const ADVICE: [RegExp, string][] = [
  [
    /No usable sandbox|SUID sandbox helper|Failed to move to new namespace/,
    'This system does not let that browser set up its sandbox, as is usual in containers and for a downloaded browser on Ubuntu 23.10 or later. Install Chrome or Chromium as a system package, and set CHROME_PATH to it. Or, for pages that you trust, add --no-sandbox.',
  ],
  [
    /error while loading shared libraries|XPCOMGlueLoad error/,
    'Install that library with your package manager. For Chromium, "npx playwright install-deps chromium" installs all that it needs.',
  ],
  [
    /Missing X server|cannot open display|Failed to connect to Wayland|no DISPLAY/i,
    'Run this in a desktop session, or add --headless.',
  ],
  [
    /profile appears to be in use|existing browser session|is already running/,
    'Close the browser that uses this profile, or choose another with --profile.',
  ],
  [
    /Permission denied|ProcessSingleton|Failed to create.*directory|profile cannot be loaded/,
    'Choose a folder that the browser can write to with --profile. A snap cannot use hidden folders.',
  ],
  [
    /remote debugging is disallowed|disabled by enterprise policy/,
    'A policy forbids controlling this browser. Load the folder that "vio-panel path" prints by hand.',
  ],
]

const OTHERWISE =
  'Try a new profile with --profile, or another browser with CHROME_PATH or FIREFOX_PATH. Or load the folder that "vio-panel path" prints by hand.'

function reasonIn(log: string): string[] {
  const lines = log.split(/\r?\n/).filter((line) => line.trim() && !NOISE.test(line))
  const decisive = lines.filter((line) => line.includes(':FATAL:') || ADVICE.some(([sign]) => sign.test(line)))
  const shown = [...new Set(decisive.length > 0 ? decisive : lines)].slice(-MOST_LINES)
  return shown.map((line) => line.replace(PREFIX, '').slice(0, LONGEST_LINE))
}

export function explainFailure(summary: string, executable: string, log: string): Error {
  const reason = reasonIn(log)
  const advice = ADVICE.find(([sign]) => reason.some((line) => sign.test(line)))?.[1] ?? OTHERWISE
  const said =
    reason.length > 0
      ? [`${executable} said:`, ...reason.map((line) => `  ${line}`)]
      : [`${executable} gave no reason.`]
  return new Error([summary, ...said, advice].join('\n'))
}
