import { countCharacters, detailLimits, tidyLine, tidyParagraphs, truncate } from '#core/base/text.ts'

/** The details in one kind of metadata, such as EXIF or ID3, before cleaning. */
export type RawDetails = { title?: string; creator?: string; description?: string; tags?: string[] }

/** A file's own details, ready to fill the form. */
export type EmbeddedDetails = Partial<Record<keyof RawDetails, string>>

const titleLength = 200
const descriptionLength = 5000

/** Default texts that cameras and programs write. */
const boilerplate = [
  /^(\w+ ){0,2}digital (still )?camera( ?\w+)?$/i,
  /^(sony dsc|minolta dsc|samsung( csc)?|exif[_ ]jpeg\w*|casio computer co\.,? ?ltd\.?|<samsung .*>|<digimax .*>)$/i,
  /^(default|untitled|unknown( artist)?|none|null|user|owner|admin(istrator)?|picasa|camera|screenshot|binary comment)$/i,
  /^(created (with|by) (the )?(gimp|imagemagick|inkscape)|lead technologies|processed with vsco|file written by adobe)/i,
  /^(ai generated image|ascii|unicode|oplus_\d+|cof|dav|sdr|hdr|hdrpl|mde|rpt|ptr|fbt|smart|track ?\d+)$/i,
  /^_?(img|dsc[fn]?|dji|gopr|pxl|mg|p)[_-]?\d{4}[\d_-]*(\.\w{3,4})?$/i,
  /^[\s?\ufffd._-]*$/,
]

/** A path on a drive, share or memory card, anywhere in the text. It can reveal a person's name. */
const localPath =
  /(^|[\s"'(=])([a-z]:[\\/]|\\\\\w|file:\/|~\/|\/(users|home|volumes|mnt|media|storage|sdcard|private|var|tmp|root|data)\/|dcim[\\/])|^\/[^\s/]+\/|^[^\n\\]+(\\[^\n\\]+)+\.\w{2,4}$/i

function isPublishable(text: string): boolean {
  return !boilerplate.some((pattern) => pattern.test(text)) && !localPath.test(text)
}

function choose(texts: (string | undefined)[], tidy: typeof tidyLine, maxLength: number): string | undefined {
  return texts.map((text = '') => truncate(tidy(text.slice(0, maxLength * 4)), maxLength)).find(isPublishable)
}

function chooseTags(tags: string[]): string {
  const each = tags
    .slice(0, 200)
    .flatMap((tag) => tag.slice(0, 2000).split(/[,;、，\n]/, 200))
    .map(tidyLine)
    .filter((tag) => countCharacters(tag) <= detailLimits.tagLength && isPublishable(tag))
  const distinct = new Map(each.map((tag) => [tag.toLowerCase(), tag]))
  return [...distinct.values()].slice(0, detailLimits.tagCount).join(', ')
}

/** For each field, the first publishable value, cut to the default limits. */
export function chooseDetails(sources: RawDetails[]): EmbeddedDetails {
  const all = (field: Exclude<keyof RawDetails, 'tags'>): (string | undefined)[] =>
    sources.map((source) => source[field])
  const title = choose(all('title'), tidyLine, titleLength)
  const description = choose(all('description'), tidyParagraphs, descriptionLength)
  const details = {
    title,
    // Windows writes a title into the field that others use for a caption as well.
    description: description === title ? undefined : description,
    creator: choose(all('creator'), tidyLine, detailLimits.creatorLength),
    tags: sources.map(({ tags = [] }) => chooseTags(tags)).find(Boolean),
  }
  return Object.fromEntries(Object.entries(details).filter(([, value]) => value))
}
