import { Parser } from 'htmlparser2'

export type Attributes = Record<string, string | undefined>

/** Names come without their prefix. `path` holds the open elements, the innermost last. */
type Visitor = {
  open?(name: string, attributes: Attributes, path: string[]): void
  text?(text: string, path: string[]): void
  /** Return true to stop. */
  close?(name: string): boolean | undefined
}

const maxDepth = 64

/** Streams the XML without building a tree, and does not expand custom entities. */
export function walkXml(xml: string, visitor: Visitor): void {
  const path: string[] = []
  const parser: Parser = new Parser(
    {
      onopentag(tag, attributes) {
        const name = tag.slice(tag.indexOf(':') + 1)
        visitor.open?.(name, attributes, path)
        if (path.push(name) > maxDepth) throw new RangeError('The XML is nested too deeply.')
      },
      ontext: (text) => visitor.text?.(text, path),
      onclosetag() {
        const name = path.pop() ?? ''
        if (visitor.close?.(name)) parser.pause()
      },
    },
    { xmlMode: true },
  )
  parser.end(xml)
}

/** The attributes of every element with this name and this parent. */
export function listElements(xml: string, parent: string, element: string): Attributes[] {
  const found: Attributes[] = []
  walkXml(xml, {
    open(name, attributes, path) {
      if (name === element && path.at(-1) === parent) found.push(attributes)
    },
  })
  return found
}
