// Hosts that are down, so that a thousand works do not each wait for the same timeout.

const skipMs = 30_000

/** A host is skipped until this time. After it, the host is tried last. */
const skippedUntil = new Map<string, number>()

export function noteOutage(host: string): void {
  skippedUntil.set(host, Date.now() + skipMs)
}

export function noteAnswer(host: string): void {
  skippedUntil.delete(host)
}

export function hadOutage(host: string): boolean {
  return skippedUntil.has(host)
}

export function isSkipped(host: string): boolean {
  return (skippedUntil.get(host) ?? 0) > Date.now()
}

/** For when the user retries: every host gets another chance. */
export function forgetOutages(): void {
  skippedUntil.clear()
}
