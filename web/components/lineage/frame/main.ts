// Mermaid writes inline styles as it measures, which the app's pages forbid. It runs here, in a hidden
// document with a policy of its own, and only numbers and path data go back.

import mermaid from 'mermaid'
import type { Drawing, Point } from '#core/lineage/diagram.ts'

export type FrameWindow = Window & { draw?: (diagram: string) => Promise<Drawing> }

mermaid.initialize({
  startOnLoad: false,
  securityLevel: 'strict',
  suppressErrorRendering: true,
  htmlLabels: true,
  // Each of 100 works may have 16 parents.
  maxEdges: 1600,
  maxTextSize: 200_000,
  themeCSS: '.label p, .edgeLabel p { margin: 0 }',
  flowchart: { padding: 1, diagramPadding: 8, nodeSpacing: 24, rankSpacing: 72, wrappingWidth: 400 },
})

let count = 0

function readCenter(element: Element | null | undefined): Point {
  const [x, y] = element?.getAttribute('transform')?.match(/-?[\d.]+(e[+-]?\d+)?/g) ?? []
  if (x === undefined || y === undefined) throw new Error('Mermaid did not place an element.')
  return { x: Number(x), y: Number(y) }
}

/** Mermaid keeps our ids, `n0` and `e0` and so on, but not their order. */
function inOrder(root: Element, selector: string, id: RegExp): Element[] {
  const position = (element: Element): number =>
    Number(id.exec(element.getAttribute('data-id') ?? element.id)?.[1])
  return [...root.querySelectorAll(selector)].sort((a, b) => position(a) - position(b))
}

async function draw(diagram: string): Promise<Drawing> {
  const { svg } = await mermaid.render(`lineage${++count}`, diagram)
  const root = new DOMParser().parseFromString(svg, 'text/html').querySelector('svg')
  if (!root) throw new Error('Mermaid drew nothing.')

  const { x, y, width, height } = root.viewBox.baseVal
  const labels = inOrder(root, '.edgeLabel > .label', /^e(\d+)$/)
  return {
    width: Math.ceil(x + width),
    height: Math.ceil(y + height),
    nodes: inOrder(root, '.node', /\bn(\d+)\b/).map(readCenter),
    edges: inOrder(root, 'path.flowchart-link', /^e(\d+)$/).map((path, index) => ({
      path: path.getAttribute('d') ?? '',
      label: readCenter(labels[index]?.parentElement),
    })),
  }
}

;(window as FrameWindow).draw = draw
