import { expose } from 'comlink'
import { drawThumbnail } from './draw-thumbnail.ts'

async function shrink(blob: Blob): Promise<Blob | undefined> {
  // A bitmap follows EXIF rotation by default. Older browsers refuse the option that says so.
  const source = await createImageBitmap(blob).catch(() => undefined)
  if (!source) return undefined
  // A large photo's pixels take 100 MB, so they are freed without waiting for garbage collection.
  return drawThumbnail({ source, width: source.width, height: source.height }).finally(() => source.close())
}

export type Shrink = typeof shrink

expose(shrink)
