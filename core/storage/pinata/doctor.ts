import type { DoctorAdvice } from '#core/storage/servers.ts'

const tusHeaders = { 'tus-resumable': '1.0.0', 'upload-length': '1', 'upload-metadata': '' }

export const pinataDoctor: DoctorAdvice = {
  fixes: {
    grant:
      'Check that COLOPHON_PINATA_JWT is a live key that may write files, and that the account has room.',
    down: 'Check COLOPHON_PINATA_URL, and that Pinata is up.',
    refused:
      "Check that COLOPHON_PINATA_JWT may write public files, and that the account is within its plan's limits.",
    full: 'Free some room in the Pinata account, or change its plan.',
    cors: "Set COLOPHON_PINATA_URL to Pinata's own upload host, or have the proxy before it allow POST and PATCH, with any header, from",
    gateway:
      "Put this Pinata account's dedicated gateway in COLOPHON_GATEWAYS, with no access token required.",
  },
  // A large file goes to the same URL by TUS.
  listCorsRequests: ({ sent }) => sent.map((request) => ({ ...request, headers: tusHeaders })),
}
