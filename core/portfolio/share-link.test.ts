import { expect, test } from 'vitest'
import { parseSharedHints, toSharedPath } from './share-link.ts'

const collection = '0xc32A8a0FF3beDDDa58393d022aF433e78739FAbc'

test('a link carries its collections there and back', () => {
  const hints = [{ collection, block: 0 }, { collection }]
  const [path, search] = toSharedPath(1315, collection, hints).split('?')
  expect([path, parseSharedHints(search)]).toEqual([`/portfolio/1315/${collection}`, hints])
  expect(toSharedPath(1315, collection, [])).toBe(path)
})

test('a damaged hint is dropped, and a flood of them is cut short', () => {
  expect(parseSharedHints(`?c=0xc32A&c=&c=${collection}-1e9`)).toEqual([{ collection }])
  expect(parseSharedHints(`c=${collection}&`.repeat(100))).toHaveLength(6)
})
