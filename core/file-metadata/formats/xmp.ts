import type { RawDetails } from '#core/file-metadata/choose-details.ts'
import type { Span } from './byte-reader.ts'

// Read with patterns, because a packet can be cut off or hold megabytes of editing history. exifreader finds
// nothing in the first, and takes hundreds of megabytes to build a DOM of the second.

const entities: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }
const maxPropertyLength = 65_536

function decodeXml(text: string): string {
  return text.replace(/&(?:(amp|lt|gt|quot|apos)|#(x[0-9a-fA-F]{1,6}|\d{1,7}));/g, (_, name, number) => {
    const point = Number(`0${number}`)
    return entities[name] ?? (point <= 0x10ffff ? String.fromCodePoint(point) : '')
  })
}

/** The values of a property, in a list or alone. The default language comes first. */
function readProperty(xmp: string, name: string): string[] {
  const start = xmp.search(new RegExp(`<${name}[\\s>]`))
  if (start < 0) {
    const attribute = new RegExp(`\\s${name}=(?:"([^"<]*)"|'([^'<]*)')`).exec(xmp)
    return attribute ? [decodeXml(attribute.slice(1).join(''))] : []
  }
  const [element = ''] = xmp.slice(start, start + maxPropertyLength).split(`</${name}>`)
  return [...element.matchAll(/<([^<>]*)>(?:<!\[CDATA\[(.{0,20000}?)\]\]>|([^<]+))/gs)]
    .map(([, tag = '', raw, text = '']) => ({
      isDefault: tag.includes('x-default'),
      text: raw ?? decodeXml(text),
    }))
    .filter(({ text }) => text.trim())
    .sort((a, b) => Number(b.isDefault) - Number(a.isDefault))
    .map(({ text }) => text)
}

export function readXmpDetails(packet: string): RawDetails {
  // The pantry describes other files that were placed in this one.
  const [from, to] = [packet.indexOf('<xmpMM:Pantry'), packet.lastIndexOf('</xmpMM:Pantry>')]
  const xmp = from < 0 ? packet : packet.slice(0, from) + (to > from ? packet.slice(to) : '')
  const dc = /xmlns:(\w{1,40})=["']http:\/\/purl\.org\/dc\/elements\/1\.1\//.exec(xmp)?.[1] ?? 'dc'
  return {
    title: readProperty(xmp, `${dc}:title`)[0] ?? readProperty(xmp, 'photoshop:Headline')[0],
    description: readProperty(xmp, `${dc}:description`)[0],
    creator: readProperty(xmp, `${dc}:creator`).join(', '),
    tags: readProperty(xmp, `${dc}:subject`),
  }
}

/** DJI's drones write "Longtitude". */
const coordinate = String.raw`\w{0,20}(?:Latitude|Longt?itude)`
const name = String.raw`[\w.-]{1,40}:(?:${coordinate}|GPS\w{0,40})`
const nonZeroCoordinate = new RegExp(
  String.raw`:${coordinate}(?:\s{0,9}=\s{0,9}["']|(?:\s[^<>]{0,200})?>(?:\s{0,99}<rdf:value>)?)[^1-9"'<]{0,99}[1-9]`,
  'i',
)
const gpsProperty = new RegExp(
  String.raw`(?<=\s)${name}\s{0,9}=\s{0,9}(?:"[^"<\0]{0,200}"|'[^'<\0]{0,200}')|<(${name})(?:\s[^<>\0]{0,200}?)?(?:/>|>[^<\0]{0,200}</\1>)`,
  'gi',
)

export function hasXmpLocation(xmp: string): boolean {
  return nonZeroCoordinate.test(xmp)
}

/** The span of each GPS property. Overwritten with spaces, the XML stays valid and no offset changes. */
export function findXmpGpsSpans(xmp: string): Span[] {
  return [...xmp.matchAll(gpsProperty)].map(({ index, 0: text }) => ({
    start: index,
    end: index + text.length,
  }))
}
