import type { AiNote } from '#core/file-metadata/ai-note.ts'
import {
  type Block,
  type ByteReader,
  createByteReader,
  decodeText,
  ignoreParseError,
  maxBlockBytes,
  readSpan,
} from '#core/file-metadata/byte-reader.ts'
import type { RawDetails } from '#core/file-metadata/choose-details.ts'
import { readAiNote } from '#core/file-metadata/read-ai-note.ts'
import { readExif } from './exif.ts'
import { findBlocks } from './find-blocks.ts'
import { readIptc } from './iptc.ts'
import { findMetadataChunks, isPng, readChunk } from './png.ts'
import { holdsXmpPosition, readXmpDetails } from './xmp.ts'

export type ImageMetadata = {
  /** The most trusted first. */
  details: RawDetails[]
  hasLocation: boolean
  aiNote?: AiNote
  rawMaker?: string
}

const maxBlocks = 128

/** ImageMagick repeats each EXIF field as a text chunk. */
export const gpsKeyword = /^(exif|xmp):.*GPS/i

/** What a picture's EXIF, XMP, IPTC and PNG text say. What was read before any damage still counts. */
export async function readImage(reader: ByteReader): Promise<ImageMetadata> {
  const picture: ImageMetadata = { details: [], hasLocation: false }
  const iptc: RawDetails[] = []
  const texts = new Map<string, string>()
  let xmp = ''
  let count = 0
  let textBytes = 0

  async function take(from: ByteReader, block: Block): Promise<void> {
    if (block.kind === 'xmp') xmp += decodeText(await readSpan(from, block))
    else if (block.kind === 'iptc') iptc.push(readIptc(await readSpan(from, block)))
    else {
      const exif = await readExif(from, block)
      picture.details.push(...(exif?.details ?? []))
      picture.hasLocation ||= exif?.hasLocation ?? false
      picture.rawMaker ??= exif?.rawMaker
    }
  }
  const isFull = (): boolean => ++count > maxBlocks || xmp.length + textBytes > 2 * maxBlockBytes

  async function readPng(): Promise<void> {
    for await (const chunk of findMetadataChunks(reader)) {
      if (isFull()) return
      const note = await readChunk(reader, chunk).catch(ignoreParseError)
      if (!note) continue
      const { kind, keyword, bytes } = note
      textBytes += bytes.length
      if (kind === 'text') texts.set(keyword, decodeText(bytes))
      else
        await take(createByteReader(new Blob([bytes])), { kind, start: 0, end: bytes.length }).catch(
          ignoreParseError,
        )
    }
  }
  async function readOther(): Promise<void> {
    for await (const block of findBlocks(reader)) {
      if (isFull()) return
      await take(reader, block).catch(ignoreParseError)
    }
  }
  await ((await isPng(reader)) ? readPng() : readOther()).catch(ignoreParseError)

  const aiNote = readAiNote(texts)
  const png = {
    title: texts.get('Title'),
    creator: texts.get('Author'),
    description: texts.get('Description'),
  }
  const details = [readXmpDetails(xmp), ...iptc, ...picture.details, png]
  const holdsTextPosition = [...texts].some(
    ([keyword, text]) =>
      gpsKeyword.test(keyword) && /(Lat|Long)itude$/.test(keyword) && /(^|[\s,])0*[1-9]/.test(text),
  )
  return {
    ...picture,
    // Generators put the prompt in the caption too, from where it would outlive a note that the creator drops.
    details: aiNote ? details.map((each) => withoutPrompt(each, aiNote)) : details,
    hasLocation: picture.hasLocation || holdsXmpPosition(xmp) || holdsTextPosition,
    aiNote,
  }
}

function withoutPrompt(details: RawDetails, { prompt }: AiNote): RawDetails {
  const opening = prompt.slice(0, 40).split('\n')[0]
  const keep = (text?: string): string | undefined =>
    opening && text?.normalize('NFC').includes(opening) ? undefined : text
  return { ...details, title: keep(details.title), description: keep(details.description) }
}
