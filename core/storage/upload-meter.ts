import { formatBytes } from '#core/base/format.ts'
import { addPacePoint, describePace, type PacePoint } from '#core/base/pace.ts'
import type { ReportProgress } from '#core/base/run.ts'
import type { UploadProgress } from './pack/pack.ts'
import type { Pause } from './pause.ts'

export type Meter = {
  onProgress(progress: UploadProgress): void
  /** Shows a message in place of the byte count, and leaves the bar where it is. */
  showMessage: ReportProgress
}

export function describeBytes(doneBytes: number, totalBytes: number): string {
  return `${formatBytes(doneBytes)} of ${formatBytes(totalBytes)}`
}

/** Shows bytes, speed and time left while `upload` runs. The bar never moves back. */
export function withMeter<T>(
  report: ReportProgress,
  pause: Pause | undefined,
  upload: (meter: Meter) => Promise<T>,
): Promise<T> {
  let latest: UploadProgress | undefined
  let points: PacePoint[] = []
  let fraction = 0

  function show(): void {
    if (!latest) return
    const { sentBytes, totalBytes, wireBytes } = latest
    const isPaused = pause?.signal.aborted ?? false
    fraction = Math.max(fraction, sentBytes / totalBytes)
    points = isPaused ? [] : addPacePoint(points, { at: performance.now(), bytes: wireBytes })
    report({
      text: describeBytes(Math.round(fraction * totalBytes), totalBytes),
      fraction,
      pace: isPaused && fraction < 1 ? 'Paused' : describePace(points, (1 - fraction) * totalBytes),
      pause: pause && fraction < 1 ? { isPaused, set: pause.set } : undefined,
    })
  }

  // A stalled connection reports no progress, so the speed also needs a timer.
  const timer = setInterval(show, 1000)
  const unwatch = pause?.watch(show)
  return upload({
    onProgress(progress) {
      latest = progress
      show()
    },
    showMessage({ text }) {
      latest = undefined
      points = []
      report({ text, fraction })
    },
  }).finally(() => {
    clearInterval(timer)
    unwatch?.()
  })
}
