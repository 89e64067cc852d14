import { withRetry } from 'viem'
import type { IssueContext } from '#core/storage/servers.ts'

export type PinataAccount = { origin: string; jwt: string }

/** Three tries must end within the 15 s that a page waits for the worker. */
const timeoutMs = 4000

/** Asks Pinata for a URL that accepts any one file of up to `maxBytes`. Pinata's error text is never passed on. */
export async function signUrl(
  { origin, jwt }: PinataAccount,
  { name, maxBytes, seconds }: { name: string; maxBytes: number; seconds: number },
  { grantedAt, refusal }: IssueContext,
): Promise<string> {
  const fields = {
    date: grantedAt,
    expires: seconds,
    max_file_size: maxBytes,
    filename: name,
    network: 'public',
  }

  /** Rejects only for a temporary failure. */
  async function request(): Promise<{ ok: boolean; status: number; url: unknown }> {
    const response = await fetch(`${origin}/v3/files/sign`, {
      method: 'POST',
      headers: { Authorization: `Bearer ${jwt}`, 'Content-Type': 'application/json' },
      body: JSON.stringify(fields),
      redirect: 'manual',
      signal: AbortSignal.timeout(timeoutMs),
    }).catch(() => undefined)
    const { data: url } = Object(await response?.json().catch(() => undefined))
    if (!response || response.status >= 500)
      throw refusal({ code: 'provider-unreachable' }, `Pinata answered ${response?.status ?? 'nothing'}.`)
    if (response.status === 429)
      throw refusal({ code: 'rate-limited', retryAfterSeconds: 60 }, "Pinata's rate limit is reached.")
    return { ok: response.ok, status: response.status, url }
  }

  const { ok, status, url } = await withRetry(request, { delay: ({ count }) => 150 * 3 ** count })
  const refused = (message: string): Error => refusal({ code: 'provider-refused' }, message)
  if (status === 401 || status === 403)
    throw refused(
      `Pinata answered ${status}. Check COLOPHON_PINATA_JWT, its right to write files, and the plan's limits.`,
    )
  if (!ok) throw refused(`COLOPHON_PINATA_URL answered ${status}.`)
  // A page may connect to no other origin.
  if (typeof url === 'string' && url.startsWith(`${origin}/`)) return url
  throw refused('COLOPHON_PINATA_URL gave no upload URL of its own.')
}
