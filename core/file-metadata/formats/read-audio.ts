import { type ICommonTagsResult, parseBlob } from 'music-metadata'
import type { RawDetails } from '#core/file-metadata/choose-details.ts'
import { decodeText } from './byte-reader.ts'

/**
 * Tags are at the start or end of a file, but the parser would search a whole damaged file for its first frame.
 */
class ReadLimitedBlob extends Blob {
  #reads = 2000
  #bytes = 16 * 2 ** 20

  override slice(start = 0, end = this.size): Blob {
    this.#bytes -= end - start
    if (--this.#reads < 0 || this.#bytes < 0) throw new RangeError('The tags are too long.')
    return super.slice(start, end)
  }
}

/** Many taggers put UTF-8 in a frame that they declare to be Latin-1. */
function fixEncoding(text: string | undefined): string | undefined {
  if (!text || text.length > 20_000 || /[\u0100-\uffff]/.test(text)) return text
  return decodeText(Uint8Array.from(text, (character) => character.charCodeAt(0)))
}

/** ID3, Vorbis comments, iTunes atoms, RIFF INFO and APE. */
export async function readAudio(blob: Blob, type: string): Promise<RawDetails> {
  let tags: Partial<ICommonTagsResult> = {}
  // The observer keeps the tags that came before any damage.
  await parseBlob(new ReadLimitedBlob([blob], { type }), {
    skipCovers: true,
    observer({ metadata }) {
      tags = metadata.common
    },
  }).catch(() => {})
  // Players store their own data, such as loudness, in comments that have a descriptor.
  const comment = tags.comment?.find(({ descriptor }) => !descriptor)?.text
  return {
    title: fixEncoding(tags.title),
    creator: fixEncoding(
      tags.artists?.join(', ') ?? tags.artist ?? tags.albumartist ?? tags.composer?.join(', '),
    ),
    description: fixEncoding(tags.description?.[0] ?? comment),
    tags: [...(tags.genre ?? []), ...(tags.keywords ?? [])].map((tag) => fixEncoding(tag) ?? ''),
  }
}
