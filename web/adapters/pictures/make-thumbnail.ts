import pLimit from 'p-limit'
import { toMediaFamily } from '#core/base/media-type.ts'
import { withTimeout } from '#core/base/timeout.ts'
import { openThread, type Thread } from '#web/adapters/thread.ts'
import { drawThumbnail, type Frame } from './draw-thumbnail.ts'
import type { Shrink } from './thumbnail-worker.ts'

/** A decoder can stall on a damaged file without ever failing. */
const decodeTimeoutMs = 20_000
/** Each holds a whole decoded photo. */
const limitDecodes = pLimit(2)

const idle: Thread<Shrink>[] = []

function withDecodeTimeout<T>(work: Promise<T>, signal?: AbortSignal): Promise<T> {
  const timeout = (): Error => new Error('Timeout')
  return withTimeout({ ms: decodeTimeoutMs, signal, timeout }, () => work)
}

async function drawInWorker(blob: Blob): Promise<Blob | undefined> {
  const thread =
    idle.pop() ??
    openThread<Shrink>(new Worker(new URL('./thumbnail-worker.ts', import.meta.url), { type: 'module' }))
  try {
    const thumbnail = await withDecodeTimeout(thread.api(blob), thread.crashed)
    idle.push(thread)
    return thumbnail
  } catch (error) {
    thread.worker.terminate()
    throw error
  }
}

/** Through `img`, which draws an SVG without running its script. */
async function loadPicture(url: string): Promise<Frame> {
  const image = new Image()
  image.src = url
  await image.decode()
  return { source: image, width: image.naturalWidth, height: image.naturalHeight }
}

function loadVideoFrame(url: string): Promise<Frame> {
  return new Promise((resolve, reject) => {
    const video = Object.assign(document.createElement('video'), { muted: true, playsInline: true, src: url })
    video.onerror = reject
    // The first frame is often black.
    video.onloadedmetadata = () => {
      video.currentTime = Math.min(1, video.duration / 2)
    }
    video.onseeked = () => resolve({ source: video, width: video.videoWidth, height: video.videoHeight })
  })
}

async function drawInPage(blob: Blob): Promise<Blob | undefined> {
  const url = URL.createObjectURL(blob)
  try {
    const frame = await withDecodeTimeout(
      blob.type.startsWith('video/') ? loadVideoFrame(url) : loadPicture(url),
    )
    return await drawThumbnail(frame, blob.type === 'image/svg+xml')
  } finally {
    URL.revokeObjectURL(url)
  }
}

/** Whether some browser can take a picture from it. Safari can from a HEIC or a TIFF. */
export function mayHaveThumbnail(mediaType: string): boolean {
  return ['image', 'photo', 'video'].includes(toMediaFamily(mediaType))
}

/** A small, upright picture with none of the original's embedded data, or nothing if this browser cannot decode it. */
export async function makeThumbnail(blob: Blob, mediaType: string): Promise<Blob | undefined> {
  if (!mayHaveThumbnail(mediaType)) return undefined
  const typed = new Blob([blob], { type: mediaType })
  // Only a page can draw a video or an SVG.
  const needsPage = mediaType.startsWith('video/') || mediaType === 'image/svg+xml'
  return limitDecodes(() =>
    needsPage ? drawInPage(typed) : drawInWorker(typed).catch(() => drawInPage(typed)),
  ).catch(() => undefined)
}
