import { readFile } from 'node:fs/promises'
import { toTerms } from '#core/license/terms.ts'
import { portfolioPath } from '#core/site/links.ts'
import { newMetadata } from '#core/work/test/creator.ts'
import { seedWorks } from '#core/work/test/seed-works.ts'
import { openOtherTool } from './other-tool.ts'

const titles = ['Harbour at dawn', 'Salt marsh', 'Café window', 'The long field', 'Winter orchard']
const inks = ['#9e2f1b', '#2f6240', '#28456c', '#b9822b', '#5b3a63']

const drawHills = (ink: string, rise: number): string =>
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100"><path d="M0 0h100v100H0z" fill="#e9d9b8"/><circle cx="${rise}" cy="32" r="13" fill="${ink}" opacity=".5"/><path d="M0 ${rise}Q40 40 100 78V100H0z" fill="${ink}"/></svg>`

/**
 * A wallet with `count` works, which take their titles and pictures in turn from five stored documents. Every third
 * work is for non-commercial remixing, and the others for commercial remixing. The worker has no hint of them.
 */
export async function seedPortfolio(site, count: number) {
  const tool = await openOtherTool(site)
  const creators = [{ name: 'Marsh Studio', address: tool.address }]
  const documents = []
  for (const [index, title] of titles.slice(0, count).entries()) {
    const picture = index ? drawHills(inks[index], 20 + index * 14) : await readFile('e2e/files/harbour.jpg')
    documents.push(await tool.store({ title, creators, image: (await tool.store(picture)).uri }))
  }

  const social = toTerms({ kind: 'social-remix' }, tool.contracts)
  const ipIds = await seedWorks(tool, tool.collection, count, (index) => {
    const { uri, hash } = documents[index % documents.length]
    const metadata = { ...newMetadata(), ipMetadataURI: uri, ipMetadataHash: hash, nftMetadataURI: '' }
    return { metadata, terms: index % 3 === 2 ? social : tool.remix }
  })
  return {
    tool,
    ipIds,
    path: portfolioPath(site.network.id, tool.address),
    tellWorker: () => tool.visit.callApi('/api/collections', { body: { collection: tool.collection } }),
  }
}
