import type { Capabilities } from '#core/storage/capabilities.ts'

export const s3Capabilities: Capabilities = {
  keepsCids: true,
  // A file goes in one request, so a pause would lose all that was sent.
  canPause: false,
  hasHeadStart: false,
  allowsCorsGet: false,
  filesPerGroup: 50,
}
