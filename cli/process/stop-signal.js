const controller = new AbortController()
const stop = () => controller.abort()

/**
 * Aborts when the process is told to stop, and leaves the stopping to the caller. A repeat changes nothing:
 * under npm, one Ctrl-C arrives twice, from the terminal and from npm.
 *
 * @returns {AbortSignal}
 */
export function watchStopSignals() {
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP'])
    if (!process.listeners(/** @type {NodeJS.Signals} */ (name)).includes(stop)) process.on(name, stop)
  return controller.signal
}
