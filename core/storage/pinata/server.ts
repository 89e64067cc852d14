import { bytesToHex, withRetry } from 'viem'
import { z } from 'zod'
import type { FileClaim } from '#core/site/api.ts'
import { tokenSchema, urlSchema } from '#core/site/schemas.ts'
import type { IssueContext, ProviderServer } from '#core/storage/servers.ts'
import type { PinataTarget } from './client.ts'
import { pinataDoctor } from './doctor.ts'

export type PinataAccount = { origin: string; jwt: string }

/** Three tries must end within the 15 s that a page waits for the worker. */
const timeoutMs = 4000

/** Asks Pinata for a URL that accepts any one file of up to `maxBytes`. Pinata's error text is never passed on. */
async function signUrl(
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

/** Each URL is a call to Pinata, and the free plan allows 60 a minute. */
const maxFiles = 4
/** Pinata does not say whether its size limit counts the form around the file. */
const formBytes = 1024
const slowBytesPerSecond = 128 * 1024

const settings = z
  .object({
    COLOPHON_PINATA_JWT: tokenSchema,
    COLOPHON_PINATA_URL: urlSchema.default('https://uploads.pinata.cloud'),
  })
  .transform(({ COLOPHON_PINATA_JWT: jwt, COLOPHON_PINATA_URL: url }) => {
    const { origin } = new URL(url)
    return { service: { kind: 'pinata', url: origin, local: false }, account: { origin, jwt } }
  })

export const pinataServer: ProviderServer<PinataAccount> = {
  settings,
  secretNames: ['COLOPHON_PINATA_JWT'],
  signUrls,
  doctor: pinataDoctor,
}

/** Signs a URL for each file that the wallet has not stored or started yet. */
async function signUrls(
  account: PinataAccount,
  files: FileClaim[],
  context: IssueContext,
): Promise<PinataTarget[]> {
  const { wallet, grantedAt, maxSeconds, charge, refusal, findCopy, expectCopies } = context
  if (files.length > maxFiles)
    throw refusal({ code: 'bad-request' }, `Ask for at most ${maxFiles} URLs at a time.`)
  const signed: (FileClaim & { maxBytes: number; seconds: number })[] = []

  // Signing comes before charging, so that a failure at Pinata costs nothing.
  const targets = await Promise.all(
    files.map(async (file): Promise<PinataTarget> => {
      const copy = await findCopy(file.digest)
      if (copy?.cid) return { cid: copy.cid }
      if (copy?.resumeUrl) return { resumeUrl: copy.resumeUrl }

      const maxBytes = file.size + formBytes
      const seconds = Math.min(maxSeconds, 60 + Math.floor(file.size / slowBytesPerSecond))
      signed.push({ ...file, maxBytes, seconds })
      const name = `${wallet.toLowerCase()}-${file.digest.slice(2)}`
      return { url: await signUrl(account, { name, maxBytes, seconds }, context) }
    }),
  )
  if (signed.length === 0) return targets

  // A URL accepts any bytes, so each is charged in full. The random digest makes it count as a new blob.
  const uploads = signed.map(({ root, maxBytes }) => ({
    root,
    shards: [{ digest: bytesToHex(crypto.getRandomValues(new Uint8Array(32))), size: maxBytes }],
  }))
  await charge(uploads, grantedAt + Math.max(...signed.map(({ seconds }) => seconds)))
  await expectCopies(signed.map(({ digest }) => digest))
  return targets
}
