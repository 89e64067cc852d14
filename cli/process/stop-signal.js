const names = ['SIGINT', 'SIGTERM', 'SIGHUP']

/**
 * While `work` runs, being told to stop aborts its signal and leaves the stopping to it. A repeat changes
 * nothing: under npm, one Ctrl-C arrives twice, from the terminal and from npm.
 *
 * @param {(signal: AbortSignal) => Promise<void>} work
 * @returns {Promise<void>}
 */
export async function withStopSignal(work) {
  const controller = new AbortController()
  const stop = () => controller.abort()
  for (const name of names) process.on(name, stop)
  try {
    await work(controller.signal)
  } finally {
    for (const name of names) process.off(name, stop)
  }
}
