import { formatBytes, plural } from './format.ts'

/** How many bytes had gone over the wire at a time, in milliseconds. */
export type PacePoint = { at: number; bytes: number }

/** Long enough to smooth the bursts of a socket's buffer, and short enough to follow a line that changes. */
const windowMs = 8000
const settleMs = 500

/** Keeps the points that still count: those in the window, and the last one before it. */
export function addPacePoint(points: PacePoint[], point: PacePoint): PacePoint[] {
  const oldest = points.findLastIndex(({ at }) => at <= point.at - windowMs)
  return [...points.slice(Math.max(oldest, 0)), point]
}

function formatTimeLeft(seconds: number): string {
  if (seconds < 10) return `${Math.ceil(seconds)} s`
  if (seconds <= 55) return `${Math.ceil(seconds / 5) * 5} s`
  const minutes = Math.ceil(seconds / 60)
  return minutes < 100 ? `${minutes} min` : plural(Math.round(minutes / 60), 'hour')
}

/** "6 MiB/s, about 15 s left", or nothing while it is too early to tell. */
export function describePace(points: PacePoint[], bytesLeft: number): string | undefined {
  const [first, last] = [points[0], points.at(-1)]
  if (bytesLeft === 0) return 'Finishing…'
  if (!first || !last || last.at - first.at < settleMs) return undefined
  const perSecond = Math.round(((last.bytes - first.bytes) * 1000) / (last.at - first.at))
  if (perSecond <= 0) return 'Waiting for storage…'
  return `${formatBytes(perSecond)}/s, about ${formatTimeLeft(bytesLeft / perSecond)} left`
}
