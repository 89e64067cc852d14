import { execFileSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'

function readParent(pid) {
  try {
    return Number(/^PPid:\s*(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1])
  } catch {
    // It has ended since it was listed.
    return undefined
  }
}

/** The ids of a process's children, newest first. Slim Linux images have no pgrep. */
export function listChildren(parent) {
  const pids =
    process.platform === 'linux'
      ? readdirSync('/proc').filter((name) => /^\d+$/.test(name) && readParent(name) === parent)
      : execFileSync('pgrep', ['-P', String(parent)], { encoding: 'utf8' })
          .trim()
          .split('\n')
  if (pids.length === 0) throw new Error(`Process ${parent} has no children.`)
  return pids.map(Number).sort((a, b) => b - a)
}
