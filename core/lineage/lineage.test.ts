import fc from 'fast-check'
import { expect, test } from 'vitest'
import { describeEdge, describeHidden, describeWork } from './describe-lineage.ts'
import { writeDiagram } from './diagram.ts'
import { splitFamilies, toFamily, toGenerations } from './lineage.ts'
import { idOf, makeAssets, makeFamily } from './test/works.ts'

const families = fc
  .array(fc.uniqueArray(fc.nat(20), { maxLength: 3 }), { maxLength: 20 })
  .map((lists) => makeFamily(lists.map((parents, number) => parents.filter((parent) => parent < number))))

test('every remix comes in a later generation than its parents', () => {
  fc.assert(
    fc.property(families, (family) => {
      const generations = toGenerations(family)
      const rank = (id) => generations.findIndex((works) => works.some(({ ipId }) => ipId === id))
      expect(generations.flat()).toHaveLength(family.works.length)
      for (const { parent, child } of family.edges) expect(rank(parent)).toBeLessThan(rank(child))
    }),
    { seed: 3 },
  )
})

test('a cycle, which only a false RPC could report, still ends', () => {
  expect(toGenerations(makeFamily([[1], [0]])).flat()).toHaveLength(2)
})

test('splits families that share no work, the largest first', () => {
  const parts = splitFamilies(makeFamily([[], [0], [], [], [2, 3]]))
  expect(parts.map(({ works, edges }) => [works.map(({ ipId }) => ipId), edges.length])).toEqual([
    [[2, 3, 4].map(idOf), 2],
    [[0, 1].map(idOf), 1],
  ])
})

test('keeps an unreadable remix, and counts the relatives that are left out', () => {
  const [, work] = makeAssets([[], [0], [1], [1], [1]])
  const members = new Map([
    [work.ipId, work],
    [idOf(2), undefined],
  ])
  const { works, edges } = toFamily(
    members,
    [2, 3].map((child) => ({ parent: work.ipId, child: idOf(child) })),
  )

  expect(edges.map(describeEdge)).toEqual([{ license: 'Terms not readable', royalty: 'royalty unknown' }])
  expect(works.map(describeHidden)).toEqual(['1 more parent, 2 more remixes', undefined])
  expect(describeWork(works[1], undefined).byline).toBe('Its record cannot be read')
})

test('names the license and the royalty, and warns of details that do not match', () => {
  const { works, edges } = makeFamily([[], [0]])
  expect(describeEdge(edges[0])).toEqual({ license: 'Commercial remix', royalty: '2.5% royalty' })
  const listing = { title: 'Dawn', creators: [{ name: 'A studio' }] }
  const bylines = ['verified', 'mismatched'].map(
    (integrity) => describeWork(works[0], { listing, integrity }).byline,
  )
  expect(bylines).toEqual(['A studio', 'Details do not match'])
})

test('a wide generation turns the diagram on its side', () => {
  const direction = (remixes) => writeDiagram(makeFamily([[], ...Array(remixes).fill([0])])).split('\n')[0]
  expect([5, 6].map(direction)).toEqual(['flowchart TB', 'flowchart LR'])
})
