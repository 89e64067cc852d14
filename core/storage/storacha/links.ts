import { hexToBytes } from '@noble/hashes/utils.js'
import type { CARLink } from '@storacha/client/types'
import * as Link from 'multiformats/link'
import type { BlobClaim } from '#core/site/api.ts'
import { toMultihash } from '#core/storage/pack/unixfs.ts'

const carCode = 0x0202

export function toCarLink({ digest }: BlobClaim): CARLink {
  return Link.create(carCode, toMultihash(hexToBytes(digest.slice(2))))
}
