import { formatBytes } from '#core/base/format.ts'
import { addMark, describePace, type Mark } from '#core/base/pace.ts'
import type { ReportProgress } from '#core/base/run.ts'
import type { UploadProgress } from './pack/pack.ts'
import type { Pause } from './pause.ts'

export type Meter = {
  onProgress(progress: UploadProgress): void
  /** Shows what else is going on, over a bar that stays where it is. */
  aside: ReportProgress
}

export function describeBytes(doneBytes: number, totalBytes: number): string {
  return `${formatBytes(doneBytes)} of ${formatBytes(totalBytes)}`
}

/** Shows bytes, speed and time left until `until` aborts. An upload that starts over does not take the bar back. */
export function openMeter(
  report: ReportProgress,
  { pause, until }: { pause?: Pause; until: AbortSignal },
): Meter {
  let latest: UploadProgress | undefined
  let marks: Mark[] = []
  let fraction = 0

  function show(): void {
    if (!latest) return
    const { sentBytes, totalBytes, wireBytes } = latest
    const isPaused = pause?.signal.aborted ?? false
    fraction = Math.max(fraction, sentBytes / totalBytes)
    marks = isPaused ? [] : addMark(marks, { at: performance.now(), bytes: wireBytes })
    report({
      text: describeBytes(Math.round(fraction * totalBytes), totalBytes),
      fraction,
      pace: isPaused && fraction < 1 ? 'Paused' : describePace(marks, (1 - fraction) * totalBytes),
      pause: pause && fraction < 1 ? { isPaused, set: pause.set } : undefined,
    })
  }

  // A line that has stopped sends no news of it.
  const timer = setInterval(show, 1000)
  until.addEventListener('abort', () => clearInterval(timer))
  pause?.watch(show, until)

  return {
    onProgress(progress) {
      latest = progress
      show()
    },
    aside({ text }) {
      latest = undefined
      marks = []
      report({ text, fraction })
    },
  }
}
