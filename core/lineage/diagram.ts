import { type Family, toGenerations } from './lineage.ts'

export type Point = { x: number; y: number }

/** Where Mermaid put things. The lists follow the family's works and edges; points are centers. */
export type Drawing = {
  width: number
  height: number
  nodes: Point[]
  edges: { path: string; label: Point }[]
}

export const cardSize = { width: 244, height: 76 }
export const labelSize = { width: 148, height: 38 }

/** A generation of more works than this reads better as a column than as a row. */
const widestRow = 5

function toBox({ width, height }: typeof cardSize): string {
  return `"<div style='width:${width}px;height:${height}px'></div>"`
}

/**
 * A family in Mermaid's language, with an empty box for each card and label. Mermaid reads its own syntax,
 * Markdown, HTML, icons and mathematics out of a label, so no title is ever given to it.
 */
export function writeDiagram(family: Family): string {
  const { works, edges } = family
  const ids = new Map(works.map(({ ipId }, index) => [ipId, `n${index}`]))
  const isWide = toGenerations(family).some(({ length }) => length > widestRow)
  return [
    `flowchart ${isWide ? 'LR' : 'TB'}`,
    ...[...ids.values()].map((id) => `${id}[${toBox(cardSize)}]`),
    ...edges.map(
      ({ parent, child }, index) => `${ids.get(parent)} e${index}@-->|${toBox(labelSize)}| ${ids.get(child)}`,
    ),
  ].join('\n')
}
