import { parseMediaType, unknownMediaType } from '#core/base/media-type.ts'
import { askPlace } from './ask-place.ts'
import { findPlaces, type Place } from './locate.ts'

export type FoundFile = { place: Place; mediaType?: string; size?: number }

/** The first place that has a file, and what it says of it. Nothing is downloaded. */
export async function findFile(parameters: {
  gateways: readonly string[]
  uri: string
  signal?: AbortSignal
}): Promise<FoundFile | undefined> {
  const { gateways, uri, signal } = parameters
  for (const place of findPlaces(gateways, uri)) {
    const headers = await askPlace(place, { method: 'HEAD', signal }, (response) => response.headers)
    if (!headers) continue
    const mediaType = parseMediaType(headers.get('Content-Type') ?? '')
    const length = headers.get('Content-Length') ?? ''
    return {
      place,
      mediaType: mediaType === unknownMediaType ? undefined : mediaType,
      size: /^[1-9]\d{0,14}$/.test(length) ? Number(length) : undefined,
    }
  }
}
