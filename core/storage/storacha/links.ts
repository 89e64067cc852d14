import { hexToBytes } from '@noble/hashes/utils.js'
import type { CARLink } from '@storacha/client/types'
import * as Digest from 'multiformats/hashes/digest'
import { sha256 } from 'multiformats/hashes/sha2'
import * as Link from 'multiformats/link'
import type { BlobClaim } from '#core/site/api.ts'

const carCode = 0x0202

export function toCarLink({ digest }: BlobClaim): CARLink {
  return Link.create(carCode, Digest.create(sha256.code, hexToBytes(digest.slice(2))))
}
