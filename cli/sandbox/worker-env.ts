import type { Network } from '#core/rpc/network.ts'
import type { Storage } from './storage/start-storage.ts'

type Services = { network: Network } & (
  | { storage: Storage; gateway: { url: string } }
  | { remoteStorage: Record<string, string> }
)

/** The settings that point the worker at the sandbox's services. */
export function toWorkerEnv(services: Services): Record<string, string> {
  const deployment = { COLOPHON_DEPLOYMENT: JSON.stringify(services.network) }
  if ('remoteStorage' in services) return { ...deployment, ...services.remoteStorage }
  const { storage, gateway } = services
  return {
    ...deployment,
    COLOPHON_GATEWAYS: gateway.url,
    COLOPHON_STORAGE_URL: storage.url,
    COLOPHON_STORAGE_DID: storage.did,
    COLOPHON_STORAGE_KEY: storage.key,
    COLOPHON_STORAGE_PROOF: storage.proof,
    COLOPHON_STORAGE_LOCAL: 'true',
  }
}
