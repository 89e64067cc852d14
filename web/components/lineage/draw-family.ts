import { type Problem, ProblemError } from '#core/base/problem.ts'
import { withTimeout } from '#core/base/timeout.ts'
import { type Drawing, writeDiagram } from '#core/lineage/diagram.ts'
import type { Family } from '#core/lineage/lineage.ts'
import type { FrameWindow } from './frame/main.ts'

/** The worker gives this path its own policy, and lets the app frame no other. */
const framePath = '/web/components/lineage/frame/index.html'
const timeLimitMs = 60_000

const notDrawn: Problem = {
  code: 'graph-not-drawn',
  what: 'The graph could not be drawn.',
  why: 'The code that draws it did not load or did not finish.',
  how: 'The list says the same in words. Check your connection and try again.',
}

let frame: { element: HTMLIFrameElement; loaded: Promise<unknown> } | undefined

function openFrame(): NonNullable<typeof frame> {
  const element = Object.assign(document.createElement('iframe'), { src: framePath, title: 'Lineage layout' })
  // Not `hidden`: a document that is not laid out measures everything as zero.
  element.className = 'invisible fixed top-0 left-0 size-px'
  const loaded = new Promise((resolve) => element.addEventListener('load', resolve))
  document.body.append(element)
  return { element, loaded }
}

/** Lays a family out with Mermaid, which the first call loads. */
export async function drawFamily(family: Family): Promise<Drawing> {
  frame ??= openFrame()
  const { element, loaded } = frame
  const timeout = (): Error => new Error('Mermaid took too long.')
  try {
    return await withTimeout({ ms: timeLimitMs, signal: undefined, timeout }, async () => {
      await loaded
      const { draw } = element.contentWindow as FrameWindow
      if (!draw) throw new Error('Mermaid did not load.')
      return structuredClone(await draw(writeDiagram(family)))
    })
  } catch (cause) {
    // A document remembers a module that failed to load, so the next try needs a new one.
    element.remove()
    if (frame?.element === element) frame = undefined
    throw new ProblemError(notDrawn, { cause })
  }
}
