import type { Capabilities } from '#core/storage/capabilities.ts'

export const storachaCapabilities: Capabilities = {
  keepsCids: true,
  canPause: true,
  hasHeadStart: true,
  allowsCorsGet: true,
  filesPerGroup: 50,
}
