import type { Grant } from '#core/storage/clients.ts'
import type { DoctorAdvice } from '#core/storage/servers.ts'
import type { S3Grant } from './client.ts'

export const s3Doctor: DoctorAdvice = {
  fixes: {
    grant: 'Check the COLOPHON_S3_* settings.',
    down: 'Check COLOPHON_S3_ENDPOINT, and that COLOPHON_S3_BUCKET exists.',
    refused:
      'Check COLOPHON_S3_ACCESS_KEY_ID, COLOPHON_S3_SECRET_ACCESS_KEY and COLOPHON_S3_REGION, that the key may ' +
      'write to COLOPHON_S3_BUCKET, and that the bucket imports CARs to IPFS.',
    full: "Free some room in the bucket, or change the account's plan.",
    cors: 'Give the bucket a CORS rule that exposes x-amz-meta-cid, and allows PUT and HEAD, with any header, from',
    gateway:
      "Put the provider's own IPFS gateway first in COLOPHON_GATEWAYS, and check that the bucket is on IPFS.",
    notImported:
      'Set COLOPHON_S3_BUCKET to a bucket that imports CARs to IPFS, such as an IPFS bucket of Filebase.',
  },
  listCorsRequests({ grant }) {
    const request = { method: 'HEAD', headers: {}, exposed: ['x-amz-meta-cid'] }
    return Object.values((grant as Grant & S3Grant).targets).map(({ headUrl }) => ({
      ...request,
      url: headUrl,
    }))
  },
}
