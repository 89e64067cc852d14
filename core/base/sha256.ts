import { sha256 as inScript } from '@noble/hashes/sha2.js'
import { bytesToHex } from '@noble/hashes/utils.js'
import { createSHA256 } from 'hash-wasm'
import type { Hex } from 'viem'

type Bytes = Uint8Array<ArrayBuffer>

type Hasher = { update(bytes: Bytes): void; digest(): Promise<Hex> }

const maxHeldBytes = 16 * 1024 * 1024

export async function sha256(bytes: Bytes): Promise<Uint8Array> {
  return new Uint8Array(await crypto.subtle.digest('SHA-256', bytes))
}

export async function sha256Hex(bytes: Bytes): Promise<Hex> {
  return `0x${bytesToHex(await sha256(bytes))}`
}

async function createStreaming(): Promise<Hasher> {
  // Some browsers can be set to refuse WebAssembly.
  const compiled = await createSHA256().catch(() => undefined)
  const hash = compiled
    ? { update: compiled.update, digest: () => compiled.digest('binary') }
    : inScript.create()
  return { update: (bytes) => hash.update(bytes), digest: async () => `0x${bytesToHex(hash.digest())}` }
}

/** Hashes `size` bytes in pieces. WebCrypto is much faster but cannot stream, so it gets what fits in memory. */
export async function createSha256(size: number): Promise<Hasher> {
  if (size > maxHeldBytes) return createStreaming()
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
