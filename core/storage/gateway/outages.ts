// Which hosts have kept this page waiting for nothing, so that a thousand works do not each wait for them.

const restMs = 30_000

/** A host is not asked at all until its time, and after that only when the others have failed. */
const restsUntil = new Map<string, number>()

export function noteOutage(host: string): void {
  restsUntil.set(host, Date.now() + restMs)
}

export function noteAnswer(host: string): void {
  restsUntil.delete(host)
}

export function hadOutage(host: string): boolean {
  return restsUntil.has(host)
}

export function isResting(host: string): boolean {
  return (restsUntil.get(host) ?? 0) > Date.now()
}

/** For when a person asks to try again: every host gets another chance. */
export function forgetOutages(): void {
  restsUntil.clear()
}
