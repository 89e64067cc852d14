import { redact } from '#core/settings/secrets.ts'

const maxCauses = 5

/** The worker's only way to its log. An error's fields are left out, since they may hold a request's headers. */
export function logFault(env: object, fault: unknown): void {
  const lines = []
  for (let cause = fault; cause !== undefined && lines.length < maxCauses; cause = (cause as Error)?.cause)
    lines.push(cause instanceof Error ? (cause.stack ?? cause.message) : String(cause))
  console.error(redact(lines.join('\nCaused by: '), env))
}
