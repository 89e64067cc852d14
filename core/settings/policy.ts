import { z } from 'zod'
import { addressSchema, listOf } from '#core/site/schemas.ts'
import { byteCount, wholeNumber } from './fields.ts'

/** Who may upload, and how much. The sandbox passes these settings on to the worker. */
export const policySchema = z.object({
  COLOPHON_FILE_LIMIT: byteCount.prefault('2GiB'),
  COLOPHON_WALLET_QUOTA: byteCount.prefault('5GiB'),
  COLOPHON_DAILY_BUDGET: byteCount.prefault('100GiB'),
  COLOPHON_RATE_LIMIT: wholeNumber(1, 1_000_000).default(6000),
  COLOPHON_GRANT_SECONDS: wholeNumber(1, 3600).default(900),
  COLOPHON_FILECOIN: z.stringbool('must be true or false').default(false),
  COLOPHON_BLOCKLIST: listOf(addressSchema).default([]),
  COLOPHON_ALLOWLIST: listOf(addressSchema).optional(),
})
