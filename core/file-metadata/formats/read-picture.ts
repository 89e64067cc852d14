import type { AiNote } from '#core/file-metadata/ai-note.ts'
import type { Words } from '#core/file-metadata/choose-details.ts'
import { readGeneration } from '#core/file-metadata/read-ai-note.ts'
import { readExif } from './exif.ts'
import { findBlocks } from './find-blocks.ts'
import { readIptc } from './iptc.ts'
import { findNoteChunks, isPng, readNote } from './png.ts'
import {
  type Block,
  decodeText,
  maxBlockBytes,
  openSource,
  passOverDamage,
  readSpan,
  type Source,
} from './source.ts'
import { holdsXmpPosition, readXmpWords } from './xmp.ts'

export type Picture = {
  /** The most trusted first. */
  words: Words[]
  hasLocation: boolean
  aiNote?: AiNote
  rawMaker?: string
}

const maxBlocks = 128

/** ImageMagick repeats each EXIF field as a text chunk. */
export const gpsKeyword = /^(exif|xmp):.*GPS/i

/** What a picture's EXIF, XMP, IPTC and PNG text say. What was read before any damage still counts. */
export async function readPicture(source: Source): Promise<Picture> {
  const picture: Picture = { words: [], hasLocation: false }
  const iptc: Words[] = []
  const texts = new Map<string, string>()
  let xmp = ''
  let count = 0
  let textBytes = 0

  async function take(from: Source, block: Block): Promise<void> {
    if (block.kind === 'xmp') xmp += decodeText(await readSpan(from, block))
    else if (block.kind === 'iptc') iptc.push(readIptc(await readSpan(from, block)))
    else {
      const exif = await readExif(from, block)
      picture.words.push(...(exif?.words ?? []))
      picture.hasLocation ||= exif?.hasLocation ?? false
      picture.rawMaker ??= exif?.rawMaker
    }
  }
  const isFull = (): boolean => ++count > maxBlocks || xmp.length + textBytes > 2 * maxBlockBytes

  async function readPng(): Promise<void> {
    for await (const chunk of findNoteChunks(source)) {
      if (isFull()) return
      const note = await readNote(source, chunk).catch(passOverDamage)
      if (!note) continue
      const { kind, keyword, bytes } = note
      textBytes += bytes.length
      if (kind === 'text') texts.set(keyword, decodeText(bytes))
      else
        await take(openSource(new Blob([bytes])), { kind, start: 0, end: bytes.length }).catch(passOverDamage)
    }
  }
  async function readOther(): Promise<void> {
    for await (const block of findBlocks(source)) {
      if (isFull()) return
      await take(source, block).catch(passOverDamage)
    }
  }
  await ((await isPng(source)) ? readPng() : readOther()).catch(passOverDamage)

  const aiNote = readGeneration(texts)
  const png = {
    title: texts.get('Title'),
    creator: texts.get('Author'),
    description: texts.get('Description'),
  }
  const words = [readXmpWords(xmp), ...iptc, ...picture.words, png]
  const holdsTextPosition = [...texts].some(
    ([keyword, text]) =>
      gpsKeyword.test(keyword) && /(Lat|Long)itude$/.test(keyword) && /(^|[\s,])0*[1-9]/.test(text),
  )
  return {
    ...picture,
    // Generators put the prompt in the caption too, from where it would outlive a note that the creator drops.
    words: aiNote ? words.map((each) => withoutPrompt(each, aiNote)) : words,
    hasLocation: picture.hasLocation || holdsXmpPosition(xmp) || holdsTextPosition,
    aiNote,
  }
}

function withoutPrompt(words: Words, { prompt }: AiNote): Words {
  const opening = prompt.slice(0, 40).split('\n')[0]
  const keep = (text?: string): string | undefined =>
    opening && text?.normalize('NFC').includes(opening) ? undefined : text
  return { ...words, title: keep(words.title), description: keep(words.description) }
}
