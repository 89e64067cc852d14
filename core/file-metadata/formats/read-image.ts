// exifreader does not fit here. It rejects PSD, CR3 and ORF files, misses the GPS of a TIFF's sub-images, and
// needs a whole TIFF in memory when its directory follows its pixels. Erasing also needs the offset of every GPS
// field, which it does not give. The tests use it as an independent check.

import type { AiNote } from '#core/file-metadata/ai-note.ts'
import type { RawDetails } from '#core/file-metadata/choose-details.ts'
import { readAiNote } from '#core/file-metadata/read-ai-note.ts'
import {
  type ByteReader,
  createByteReader,
  decodeText,
  ignoreParseError,
  type MetadataBlock,
  maxBlockBytes,
} from './byte-reader.ts'
import { readExif } from './exif.ts'
import { findBlocks } from './find-blocks.ts'
import { readIptc } from './iptc.ts'
import { findMetadataChunks, isPng, readChunk } from './png.ts'
import { hasXmpLocation, readXmpDetails } from './xmp.ts'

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

/** Reads an image's EXIF, XMP, IPTC and PNG text. After damage, it returns what it has read so far. */
export async function readImage(reader: ByteReader): Promise<ImageMetadata> {
  const image: ImageMetadata = { details: [], hasLocation: false }
  const iptc: RawDetails[] = []
  const texts = new Map<string, string>()
  let xmp = ''
  let count = 0
  let textBytes = 0

  async function readBlock(from: ByteReader, block: MetadataBlock): Promise<void> {
    if (block.kind === 'xmp') xmp += decodeText(await from.readSpan(block))
    else if (block.kind === 'iptc') iptc.push(readIptc(await from.readSpan(block)))
    else {
      const exif = await readExif(from, block)
      image.details.push(...(exif?.details ?? []))
      image.hasLocation ||= exif?.hasLocation ?? false
      image.rawMaker ??= exif?.rawMaker
    }
  }
  const isOverLimit = (): boolean => ++count > maxBlocks || xmp.length + textBytes > 2 * maxBlockBytes

  async function readPng(): Promise<void> {
    for await (const chunk of findMetadataChunks(reader)) {
      if (isOverLimit()) return
      const content = await readChunk(reader, chunk).catch(ignoreParseError)
      if (!content) continue
      const { kind, keyword, bytes } = content
      textBytes += bytes.length
      const block = { start: 0, end: bytes.length }
      if (kind === 'text') texts.set(keyword, decodeText(bytes))
      else await readBlock(createByteReader(new Blob([bytes])), { kind, ...block }).catch(ignoreParseError)
    }
  }
  async function readOther(): Promise<void> {
    for await (const block of findBlocks(reader)) {
      if (isOverLimit()) return
      await readBlock(reader, block).catch(ignoreParseError)
    }
  }
  await ((await isPng(reader)) ? readPng() : readOther()).catch(ignoreParseError)

  const aiNote = readAiNote(texts)
  const png = {
    title: texts.get('Title'),
    creator: texts.get('Author'),
    description: texts.get('Description'),
  }
  const details = [readXmpDetails(xmp), ...iptc, ...image.details, png]
  const hasTextLocation = [...texts].some(
    ([keyword, text]) =>
      gpsKeyword.test(keyword) && /(Lat|Long)itude$/.test(keyword) && /(^|[\s,])0*[1-9]/.test(text),
  )
  return {
    ...image,
    // Generators also put the prompt in the caption, where it would stay after the creator removes the AI note.
    details: aiNote ? details.map((each) => withoutPrompt(each, aiNote)) : details,
    hasLocation: image.hasLocation || hasXmpLocation(xmp) || hasTextLocation,
    aiNote,
  }
}

function withoutPrompt(details: RawDetails, { prompt }: AiNote): RawDetails {
  const promptStart = prompt.slice(0, 40).split('\n')[0]
  const keep = (text?: string): string | undefined =>
    promptStart && text?.normalize('NFC').includes(promptStart) ? undefined : text
  return { ...details, title: keep(details.title), description: keep(details.description) }
}
