import { throwUnreadable } from './formats/byte-reader.ts'

/** What a copy of a file leaves out. */
export type Removal = 'location' | 'parameters'

/** A copy up to this size is held in memory. */
const maxMemoryBytes = 25 * 2 ** 20

async function remove(blob: Blob, mediaType: string, removal: Removal): Promise<Blob | undefined> {
  return removal === 'location'
    ? (await import('./remove-location.ts')).removeLocation(blob, mediaType)
    : (await import('./remove-parameters.ts')).removeParameters(blob)
}

/** Always gives the same bytes for the same input, so a copy that was too large to save can be made again. */
export async function makeCopy(blob: Blob, mediaType: string, without: Removal[]): Promise<Blob | undefined> {
  let copy: Blob | undefined = blob
  for (const removal of without) copy = copy && (await remove(copy, mediaType, removal))
  if (!copy || copy === blob || copy.size > maxMemoryBytes) return copy
  // A copy made of slices would keep the original in memory, with its location.
  return new Blob([await copy.arrayBuffer().catch(throwUnreadable)])
}
