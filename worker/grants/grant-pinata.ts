import type { D1Database } from '@cloudflare/workers-types'
import { type Address, bytesToHex } from 'viem'
import type { PinataAccount } from '#core/settings/storage.ts'
import type { PinataTarget } from '#core/site/api.ts'
import type { ClaimedFile, Upload } from './claims.ts'
import { expectCopies, findCopy } from './copies.ts'
import { signPinataUrl } from './sign-pinata-url.ts'

/** Each URL is a call to Pinata, and the free plan allows 60 a minute. */
export const maxPinataFiles = 4

// Pinata does not say whether its cap counts the form around the file.
const formBytes = 1024

const slowBytesPerSecond = 128 * 1024

type Parameters = {
  db: D1Database
  wallet: Address
  files: ClaimedFile[]
  grantedAt: number
  maxSeconds: number
  /** Rejects if the wallet cannot afford them. */
  pay(uploads: Upload[], expiresAt: number): Promise<void>
}

/** A URL for each file that the wallet has neither stored nor begun. */
export async function grantPinata(account: PinataAccount, parameters: Parameters): Promise<PinataTarget[]> {
  const { db, wallet, files, grantedAt, maxSeconds, pay } = parameters
  const signed: { file: ClaimedFile; maxBytes: number; seconds: number }[] = []

  // Signed before they are paid for, so that a failure at Pinata costs nothing. Unpaid, they go no further.
  const targets = await Promise.all(
    files.map(async (file): Promise<PinataTarget> => {
      const copy = await findCopy(db, wallet, file.digest)
      if (copy?.cid) return { cid: copy.cid }
      if (copy?.resumeUrl) return { resumeUrl: copy.resumeUrl }

      const maxBytes = file.size + formBytes
      const seconds = Math.min(maxSeconds, 60 + Math.floor(file.size / slowBytesPerSecond))
      signed.push({ file, maxBytes, seconds })
      const name = `${wallet.toLowerCase()}-${file.digest.slice(2)}`
      return { url: await signPinataUrl(account, { name, maxBytes, date: grantedAt, seconds }) }
    }),
  )
  if (signed.length === 0) return targets

  // A URL takes any bytes, so each is charged in full, as a blob that the wallet has never paid for.
  const uploads = signed.map(({ file, maxBytes }) => ({
    root: file.root,
    shards: [{ digest: bytesToHex(crypto.getRandomValues(new Uint8Array(32))), size: maxBytes }],
  }))
  await pay(uploads, grantedAt + Math.max(...signed.map(({ seconds }) => seconds)))
  await expectCopies(
    db,
    wallet,
    signed.map(({ file }) => file.digest),
  )
  return targets
}
