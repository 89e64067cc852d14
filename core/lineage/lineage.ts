import type { Address } from 'viem'
import type { Terms } from '#core/license/terms.ts'
import type { Asset } from '#core/work/asset.ts'

/** A larger graph is too slow to read from the chain, and too large to follow. */
export const maxWorks = 100

export type LineageWork = {
  ipId: Address
  /** Absent when the registry names the work but its record cannot be read. */
  asset?: Asset
  /** How many of its parents and remixes the lineage leaves out. */
  hidden: { parents: number; remixes: number }
}

/** `child` is a remix of `parent`. `terms` are absent when they cannot be read. */
export type Edge = { parent: Address; child: Address; terms?: Terms }

export type Family = { works: LineageWork[]; edges: Edge[] }

/** `center` is set when the whole would be too large, and this is only the neighborhood of that work. */
export type Lineage = Family & { center?: Address }

/** The readable records of a family, by id. */
export function toAssetMap(family: Family | undefined): Map<Address, Asset> {
  return new Map(family?.works.flatMap(({ ipId, asset }) => (asset ? [[ipId, asset]] : [])))
}

function countEdges({ parents, remixCount }: Asset): number {
  return parents.length + remixCount
}

/** The works that are remixes or have any, the best connected first. */
export function findRelated(assets: readonly Asset[]): Asset[] {
  return assets.filter((asset) => countEdges(asset) > 0).sort((a, b) => countEdges(b) - countEdges(a))
}

/** `remixes` holds what is known from the parents' side, which is all there is of an unreadable remix. */
export function toFamily(members: ReadonlyMap<Address, Asset | undefined>, remixes: readonly Edge[]): Family {
  const fromChildren = [...members].flatMap(([child, asset]) =>
    (asset?.parents ?? []).map(({ ipId: parent, termsId }) => ({
      parent,
      child,
      // A remix inherits the terms that it was made under, even ones that its parent never offered to all.
      terms: asset?.licenses.find(({ id }) => id === termsId)?.terms,
    })),
  )
  const edges = [...fromChildren, ...remixes.filter(({ child }) => !members.get(child))].filter(
    ({ parent, child }) => members.has(parent) && members.has(child),
  )
  const works = [...members].map(([ipId, asset]) => {
    const countHidden = (total = 0, side: 'parent' | 'child'): number =>
      Math.max(total - edges.filter((edge) => edge[side] === ipId).length, 0)
    const hidden = {
      parents: countHidden(asset?.parents.length, 'child'),
      remixes: countHidden(asset?.remixCount, 'parent'),
    }
    return { ipId, asset, hidden }
  })
  return { works, edges }
}

/** The works by generation: first those with no parent here, and each remix after all of its parents. */
export function toGenerations({ works, edges }: Family): LineageWork[][] {
  const generations: LineageWork[][] = []
  const waiting = new Map(works.map((work) => [work.ipId, work]))
  while (waiting.size > 0) {
    const blocked = new Set(edges.filter(({ parent }) => waiting.has(parent)).map(({ child }) => child))
    const ready = [...waiting.values()].filter(({ ipId }) => !blocked.has(ipId))
    // The registry allows no cycle, but an RPC can say anything.
    const next = ready.length > 0 ? ready : [...waiting.values()]
    generations.push(next)
    for (const { ipId } of next) waiting.delete(ipId)
  }
  return generations
}

/** Splits a lineage into the families that have no work in common, the largest first. */
export function splitFamilies({ works, edges }: Family): Family[] {
  const families: Family[] = []
  const waiting = new Set(works.map(({ ipId }) => ipId))
  for (const first of waiting) {
    const members = new Set([first])
    for (const member of members) {
      waiting.delete(member)
      for (const { parent, child } of edges)
        if (parent === member || child === member) members.add(parent).add(child)
    }
    families.push({
      works: works.filter(({ ipId }) => members.has(ipId)),
      edges: edges.filter(({ child }) => members.has(child)),
    })
  }
  return families.sort((a, b) => b.works.length - a.works.length)
}
