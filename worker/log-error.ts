import { redact } from '#core/settings/secrets.ts'

const maxCauses = 5

/** All of the worker's logging goes through here. An error's fields are left out, since they may hold a request's headers. */
export function logError(env: object, error: unknown): void {
  const lines = []
  for (let cause = error; cause !== undefined && lines.length < maxCauses; cause = (cause as Error)?.cause)
    lines.push(cause instanceof Error ? (cause.stack ?? cause.message) : String(cause))
  console.error(redact(lines.join('\nCaused by: '), env))
}
