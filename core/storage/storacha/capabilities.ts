import type { Capabilities } from '#core/storage/capabilities.ts'

export const storachaCapabilities: Capabilities = {
  keepsCids: true,
  canPause: true,
  supportsFilecoin: true,
  allowsCorsGet: true,
  filesPerGroup: 50,
}
