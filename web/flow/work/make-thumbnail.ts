const longestSide = 800
/** A decoder can stall on a damaged file without ever failing. */
const patienceMs = 10_000

type Frame = { source: CanvasImageSource; width: number; height: number }

/** Through `img`, which follows EXIF rotation and draws an SVG without running its script. */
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

async function draw({ source, width, height }: Frame, isVector: boolean): Promise<Blob | undefined> {
  if (width === 0 || height === 0) return undefined
  const fit = longestSide / Math.max(width, height)
  const scale = isVector ? fit : Math.min(fit, 1)
  const canvas = new OffscreenCanvas(Math.ceil(width * scale), Math.ceil(height * scale))
  const context = canvas.getContext('2d')
  if (!context) return undefined
  context.imageSmoothingQuality = 'high'
  context.drawImage(source, 0, 0, canvas.width, canvas.height)
  return canvas.convertToBlob({ type: 'image/webp', quality: 0.82 })
}

/** A small picture with none of the original's embedded data, or nothing if this browser cannot decode it. */
export async function makeThumbnail(blob: Blob, mediaType: string): Promise<Blob | undefined> {
  const url = URL.createObjectURL(new Blob([blob], { type: mediaType }))
  let timer: ReturnType<typeof setTimeout> | undefined
  const stalled = new Promise<never>((_, reject) => {
    timer = setTimeout(reject, patienceMs)
  })
  try {
    const frame = await Promise.race([
      mediaType.startsWith('video/') ? loadVideoFrame(url) : loadPicture(url),
      stalled,
    ])
    return await draw(frame, mediaType === 'image/svg+xml')
  } catch {
    return undefined
  } finally {
    clearTimeout(timer)
    URL.revokeObjectURL(url)
  }
}
