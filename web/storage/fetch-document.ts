import { storageError } from './problems.ts'
import { readBody } from './read-body.ts'
import { readFromGateways } from './read-from-gateways.ts'

/** The bytes of a small file on IPFS, as a gateway gives them. The caller checks them against a hash. */
export function fetchDocument({
  maxBytes,
  ...source
}: {
  gateways: readonly string[]
  uri: string
  maxBytes: number
  signal?: AbortSignal
}): Promise<Uint8Array<ArrayBuffer>> {
  return readFromGateways({ ...source, verdicts: ['document-too-large'] }, async (response) => {
    if (response.status !== 200) throw storageError('gateway-unreachable', response.status)
    const bytes = await readBody(response, maxBytes)
    if (!bytes) throw storageError('document-too-large')
    return bytes
  })
}
