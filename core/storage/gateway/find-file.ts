import { parseMediaType, unknownMediaType } from '#core/base/media-type.ts'
import { type FetchParameters, type FetchPolicy, fetchFromGateways } from './fetch-from-gateways.ts'
import { pagePolicy } from './page-policy.ts'
import type { Mirror } from './to-gateway-url.ts'

export type FoundFile = { mirror: Mirror; mediaType?: string; size?: number }

type Parameters = FetchParameters & { accept?(file: FoundFile): boolean; policy?: FetchPolicy }

/** The first mirror that has a file, with the type and size that it states. Nothing is downloaded. */
export async function findFile({
  accept,
  policy = pagePolicy,
  ...link
}: Parameters): Promise<FoundFile | undefined> {
  const { value } = await fetchFromGateways({ ...link, policy }, (send, mirror) =>
    send({ method: 'HEAD' }, ({ status, headers }) => {
      const mediaType = parseMediaType(headers.get('Content-Type') ?? '')
      const length = headers.get('Content-Length') ?? ''
      const file = {
        mirror,
        mediaType: mediaType === unknownMediaType ? undefined : mediaType,
        size: /^[1-9]\d{0,14}$/.test(length) ? Number(length) : undefined,
      }
      return status === 200 && (!accept || accept(file)) ? file : undefined
    }),
  )
  return value
}
