import { unknownMediaType } from '#core/base/media-type.ts'

export function saveFile(content: BlobPart, name: string): void {
  // The URL is in our origin. With no type of its own, a stranger's page or SVG cannot be opened there.
  const href = URL.createObjectURL(new Blob([content], { type: unknownMediaType }))
  Object.assign(document.createElement('a'), { href, download: name }).click()
  // Safari reads the blob only after its user has agreed to the download.
  setTimeout(() => URL.revokeObjectURL(href), 60_000)
}
