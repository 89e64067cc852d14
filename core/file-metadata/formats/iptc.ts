import type { RawDetails } from '#core/file-metadata/choose-details.ts'
import { type Bytes, decodeText, toView } from './byte-reader.ts'

const marker = 0x1c
const applicationRecord = 2
const datasets = { name: 5, keyword: 25, byline: 80, headline: 105, caption: 120 }
const maxValues = 500

export function readIptc(bytes: Bytes): RawDetails {
  const view = toView(bytes)
  const values: { dataset?: number; text: string }[] = []
  for (let at = 0; bytes[at] === marker && at + 5 <= bytes.length && values.length < maxValues; ) {
    const end = at + 5 + view.getUint16(at + 3)
    if (bytes[at + 1] === applicationRecord)
      values.push({ dataset: bytes[at + 2], text: decodeText(bytes.subarray(at + 5, end)) })
    at = end
  }
  const all = (wanted: number): string[] =>
    values.filter(({ dataset }) => dataset === wanted).map(({ text }) => text)
  return {
    title: all(datasets.name)[0] ?? all(datasets.headline)[0],
    creator: all(datasets.byline).join(', '),
    description: all(datasets.caption)[0],
    tags: all(datasets.keyword),
  }
}
