import type { Capabilities } from '#core/storage/capabilities.ts'

export const pinataCapabilities: Capabilities = {
  // Pinata splits a file into blocks in its own way.
  keepsCids: false,
  canPause: true,
  // The free plan allows 60 calls a minute.
  filesPerGroup: 10,
}
