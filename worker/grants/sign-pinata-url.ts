import type { PinataAccount } from '#core/settings/storage.ts'
import { RefusalError } from '../refusal.ts'

const retryDelaysMs = [150, 450]

// Three tries must end within the 15 s that a page waits for the worker.
const timeLimitMs = 4000

type Upload = { name: string; maxBytes: number; date: number; seconds: number }

/** Asks Pinata for a URL that takes any one file of up to `maxBytes`. Nothing that Pinata says is passed on. */
export async function signPinataUrl({ origin, jwt }: PinataAccount, upload: Upload): Promise<string> {
  const { name, maxBytes, date, seconds } = upload
  const delays = [...retryDelaysMs]
  for (;;) {
    const response = await fetch(`${origin}/v3/files/sign`, {
      method: 'POST',
      headers: { Authorization: `Bearer ${jwt}`, 'Content-Type': 'application/json' },
      body: JSON.stringify({
        date,
        expires: seconds,
        max_file_size: maxBytes,
        filename: name,
        network: 'public',
      }),
      redirect: 'manual',
      signal: AbortSignal.timeout(timeLimitMs),
    }).catch(() => undefined)
    const { data: url } = Object(await response?.json().catch(() => undefined))
    const status = response?.status

    if (response?.ok) {
      // A page may connect to no other origin.
      if (typeof url === 'string' && url.startsWith(`${origin}/`)) return url
      throw new RefusalError(
        { code: 'provider-refused' },
        'COLOPHON_PINATA_URL gave no upload URL of its own.',
      )
    }
    if (status === 401 || status === 403)
      throw new RefusalError(
        { code: 'provider-refused' },
        `Pinata answered ${status}. Check COLOPHON_PINATA_JWT, its right to write files, and the plan's limits.`,
      )
    if (status !== undefined && status < 500 && status !== 429)
      throw new RefusalError({ code: 'provider-refused' }, `COLOPHON_PINATA_URL answered ${status}.`)

    const delay = delays.shift()
    if (delay === undefined)
      throw status === 429
        ? new RefusalError({ code: 'rate-limited', retryAfterSeconds: 60 }, "Pinata's rate limit is reached.")
        : new RefusalError({ code: 'provider-unreachable' }, `Pinata answered ${status ?? 'nothing'}.`)
    await new Promise((resolve) => setTimeout(resolve, delay))
  }
}
