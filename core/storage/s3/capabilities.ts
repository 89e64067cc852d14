import type { Capabilities } from '#core/storage/capabilities.ts'

export const s3Capabilities: Capabilities = {
  keepsCids: true,
  // A file goes in one request, so a pause would lose all that was sent.
  canPause: false,
  filesPerGroup: 50,
}
