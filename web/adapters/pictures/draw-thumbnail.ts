const longestSide = 800

export type Frame = { source: CanvasImageSource; width: number; height: number }

export async function drawThumbnail(
  { source, width, height }: Frame,
  isVector = false,
): Promise<Blob | undefined> {
  if (width === 0 || height === 0) return undefined
  const fit = longestSide / Math.max(width, height)
  const scale = isVector ? fit : Math.min(fit, 1)
  const side = (length: number): number => Math.min(Math.ceil(length * scale), longestSide)
  const canvas = new OffscreenCanvas(side(width), side(height))
  // It is read back at once, so a trip to the graphics card would be wasted.
  const context = canvas.getContext('2d', { willReadFrequently: true })
  if (!context) return undefined
  context.imageSmoothingQuality = 'high'
  context.drawImage(source, 0, 0, canvas.width, canvas.height)
  return canvas.convertToBlob({ type: 'image/webp', quality: 0.82 })
}
