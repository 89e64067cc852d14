import { withTimeout } from '#core/base/timeout.ts'
import { fetchDocument } from '#core/storage/gateway/fetch-document.ts'

/** The longest side in pixels, and the most characters that the data URI may take. */
type PictureLimit = { side: number; length: number }

const maxSourceBytes = 20 * 1024 * 1024
/** A decoder can stall on a damaged file without ever failing. */
const decodeTimeoutMs = 10_000
const smallestSide = 48

/** A browser knows every other kind of picture by its bytes, but must be told of an SVG. */
function toBlob(bytes: Uint8Array<ArrayBuffer>): Blob {
  const isMarkup = new TextDecoder().decode(bytes.subarray(0, 256)).trimStart().startsWith('<')
  return new Blob([bytes], { type: isMarkup ? 'image/svg+xml' : '' })
}

function encode(image: HTMLImageElement, isVector: boolean, limit: PictureLimit): string | undefined {
  const { naturalWidth: width, naturalHeight: height } = image
  const longest = Math.max(width, height)
  const canvas = document.createElement('canvas')
  const context = canvas.getContext('2d')
  if (!context || longest === 0) return undefined

  let side = isVector ? limit.side : Math.min(limit.side, longest)
  do {
    canvas.width = Math.ceil((width * side) / longest)
    canvas.height = Math.ceil((height * side) / longest)
    // Every browser writes JPEG, and a PDF takes it as it is. It has no transparency, so the background is white.
    context.fillStyle = 'white'
    context.fillRect(0, 0, canvas.width, canvas.height)
    context.imageSmoothingQuality = 'high'
    context.drawImage(image, 0, 0, canvas.width, canvas.height)
    const uri = canvas.toDataURL('image/jpeg', 0.8)
    if (uri.length <= limit.length) return uri
    side *= 0.8
  } while (side >= smallestSide)
}

type Options = { gateways: readonly string[]; uri: string; limit: PictureLimit; signal: AbortSignal }

/**
 * A stranger's picture as a small JPEG data URI, or undefined if it cannot be fetched or decoded. Only pixels come through:
 * an SVG is drawn as an `img`, where it runs no script and fetches nothing.
 */
export async function makePicture({ gateways, uri, limit, signal }: Options): Promise<string | undefined> {
  const image = new Image()
  try {
    const blob = toBlob(await fetchDocument({ gateways, uri, maxBytes: maxSourceBytes, signal }))
    image.src = URL.createObjectURL(blob)
    const timeout = (): Error => new Error('The picture did not decode in time.')
    await withTimeout({ ms: decodeTimeoutMs, signal, timeout }, () => image.decode())
    return encode(image, blob.type !== '', limit)
  } catch {
    signal.throwIfAborted()
    return undefined
  } finally {
    URL.revokeObjectURL(image.src)
  }
}
