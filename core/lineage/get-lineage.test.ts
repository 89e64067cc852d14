import { expect, test } from 'vitest'
import { toProblem } from '#core/base/problem.ts'
import { openSandbox } from '#core/rpc/test/sandbox.ts'
import { getAssets } from '#core/work/get-assets.ts'
import { remixOf } from '#core/work/test/remix-of.ts'
import { getLineage } from './get-lineage.ts'

const { contracts, newCreator, failingClient } = await openSandbox()
const creator = await newCreator()
const { client } = creator
const { collection } = await creator.createCollection()
const remix = async (...parents) => (await remixOf(creator, collection, ...parents))()

const works = { root: await creator.register(collection), other: await creator.register(collection) }
works.alone = await creator.register(collection)
works.child = await remix(works.root)
works.sibling = await remix(works.root)
works.blend = await remix(works.child, works.other)
works.last = await remix(works.blend)

const nameOf = (ipId) => Object.keys(works).find((name) => works[name].ipId === ipId)
const read = async (...list) =>
  (await getAssets(client, { contracts, ipIds: list.map(({ ipId }) => ipId) })).assets
const names = (lineage) => lineage.works.map(({ ipId }) => nameOf(ipId)).sort()

test('gives ancestors, descendants and their other parents, with the terms of each remix', async () => {
  const lineage = await getLineage(client, { contracts, assets: await read(works.child) })

  expect(lineage.center).toBeUndefined()
  expect(lineage.edges.map(({ parent, child }) => `${nameOf(parent)}>${nameOf(child)}`).sort()).toEqual([
    'blend>last',
    'child>blend',
    'other>blend',
    'root>child',
  ])
  for (const { terms } of lineage.edges) expect(terms).toEqual(creator.remix)
  // A sibling is counted and not drawn.
  expect(lineage.works.find(({ ipId }) => ipId === works.root.ipId).hidden).toEqual({
    parents: 0,
    remixes: 1,
  })
})

test('leaves out works with no relatives, and asks nothing when there are only those', async () => {
  const lineage = await getLineage(client, { contracts, assets: await read(works.alone, works.root) })
  expect(names(lineage)).toEqual(['blend', 'child', 'last', 'other', 'root', 'sibling'])

  const assets = await read(works.alone)
  expect(await getLineage(await failingClient(), { contracts, assets })).toEqual({ works: [], edges: [] })
})

test('is complete at exactly the limit, and a neighborhood past it', async () => {
  const assets = await read(works.sibling, works.root)
  expect((await getLineage(client, { contracts, assets, limit: 6 })).center).toBeUndefined()

  const cut = await getLineage(client, { contracts, assets, limit: 3 })
  expect([nameOf(cut.center), names(cut)]).toEqual(['root', ['child', 'root', 'sibling']])

  const [center] = await read(works.blend)
  const chosen = await getLineage(client, { contracts, assets, center, limit: 4 })
  expect([nameOf(chosen.center), names(chosen)]).toEqual(['blend', ['blend', 'child', 'last', 'other']])
})

test('reads only so many of a work’s remixes, and counts the rest', async () => {
  const popular = await creator.register(collection)
  const register = await remixOf(creator, collection, popular)
  const remixes = []
  for (let count = 0; count < 8; count++) remixes.push((await register()).ipId)
  // Asking for any remix past the eighth would revert, and fail the lineage.
  const assets = [{ ...(await read(popular))[0], remixCount: 5000 }]

  const { center, works } = await getLineage(client, { contracts, assets, limit: 4 })
  expect(center).toBe(popular.ipId)
  expect(works.map(({ ipId }) => ipId)).toEqual([popular.ipId, ...remixes.slice(0, 3)])
  expect(works[0].hidden.remixes).toBe(4997)
})

test.each([0, 1, 2])('fails, and does not shrink, when the RPC stops after %i answers', async (answers) => {
  const assets = await read(works.root)
  const outcome = await getLineage(await failingClient({ answers }), { contracts, assets }).catch(toProblem)
  expect(outcome.code).toBe('rpc-unreachable')
})
