import type { DoctorAdvice } from '#core/storage/servers.ts'

export const storachaDoctor: DoctorAdvice = {
  fixes: {
    grant: 'Check COLOPHON_STORAGE_KEY and COLOPHON_STORAGE_PROOF.',
    down: 'Check that COLOPHON_STORAGE_URL names a running service, and that its storage nodes are public.',
    refused:
      "Check that COLOPHON_STORAGE_DID is the service's own, that COLOPHON_STORAGE_PROOF is for a space there " +
      "and is neither expired nor revoked, and that this machine's clock is right.",
    full: 'Provision the space with the service, or give it more room.',
    cors: 'Have the service and its storage nodes allow GET, POST and PUT, with any header, from',
    gateway: "Set COLOPHON_GATEWAYS to gateways that can reach the service's blocks.",
  },
  listCorsRequests: ({ storage }) => [
    { url: storage.url, method: 'POST', headers: { 'content-type': 'application/vnd.ipld.car' } },
  ],
}
