import { type ChildProcess, spawn } from 'node:child_process'

// Its stdin closes when this process ends, however it ends. A signal handler would miss SIGKILL.
const script = `process.stdin.resume().on('close', () => process.kill(Number(process.argv[1]), 'SIGKILL'))`

/** Starts a small process that kills the running `child` if this process ends first. It ends with the child. */
export function startWatchdog(child: ChildProcess): ChildProcess {
  const watchdog = spawn(process.execPath, ['-e', script, String(child.pid)], {
    // Out of reach of Ctrl-C.
    detached: true,
    windowsHide: true,
    env: { ...process.env, NODE_OPTIONS: '' },
    stdio: ['pipe', 'ignore', 'ignore'],
  })
  // The system may give the child's pid to another process.
  child.once('exit', () => watchdog.kill('SIGKILL'))
  return watchdog
}
