import { sha256 as streaming } from '@noble/hashes/sha2.js'
import { bytesToHex } from '@noble/hashes/utils.js'
import type { Hex } from 'viem'

type Bytes = Uint8Array<ArrayBuffer>

const maxHeldBytes = 32 * 1024 * 1024

export async function sha256(bytes: Bytes): Promise<Uint8Array> {
  return new Uint8Array(await crypto.subtle.digest('SHA-256', bytes))
}

export async function sha256Hex(bytes: Bytes): Promise<Hex> {
  return `0x${bytesToHex(await sha256(bytes))}`
}

/** Hashes `size` bytes in pieces. WebCrypto is much faster but cannot stream, so it gets what fits in memory. */
export function createSha256(size: number): { update(bytes: Bytes): void; digest(): Promise<Hex> } {
  if (size > maxHeldBytes) {
    const hash = streaming.create()
    return { update: (bytes) => hash.update(bytes), digest: async () => `0x${bytesToHex(hash.digest())}` }
  }
  const held = new Uint8Array(size)
  let length = 0
  return {
    update(bytes) {
      held.set(bytes, length)
      length += bytes.length
    },
    digest: () => sha256Hex(held.subarray(0, length)),
  }
}
