export const secondsPerDay = 86_400

/** Unix seconds, the unit of UCANs and of the database. */
export function now(): number {
  return Math.floor(Date.now() / 1000)
}

export function toIsoTime(seconds: number): string {
  return new Date(seconds * 1000).toISOString()
}
