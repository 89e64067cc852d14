import { expect } from '@playwright/test'
import { sha256 } from 'viem'
import { startPinata } from '#core/storage/test/pinata-stand-in.ts'
import { startS3 } from '#core/storage/test/s3-stand-in.ts'
import { getAsset } from '#core/work/get-asset.ts'
import { testWithProvider } from './support/fixtures.ts'
import { files } from './support/stepper.ts'

for (const [kind, start] of Object.entries({ pinata: startPinata, s3: startS3 })) {
  const test = testWithProvider(start)

  test(`a work is registered with ${kind}, stored once, and only once`, async ({
    page,
    context,
    site,
    stepper,
    wallet,
    provider,
  }) => {
    expect(site.storage).toEqual({ kind, url: provider.url, local: false })
    const uploads = () =>
      provider.requests.filter(
        ({ method, url }) => ['PUT', 'POST'].includes(method) && !url.endsWith('/sign'),
      )
    const transactions = () => wallet.prompts.filter((method) => method === 'eth_sendTransaction')

    await context.route(`${provider.gateway}/**`, (route) => route.abort())
    await stepper.prepare({ file: files.image })
    await stepper.button('Register').click()
    await stepper.expectStop('read-back', 'gateway-unreachable')
    expect(transactions()).toEqual([])
    // The picture, its thumbnail and two documents.
    expect(uploads()).toHaveLength(4)

    await context.unrouteAll()
    await page.reload()
    const ipId = await stepper.register()
    const { metadata } = await getAsset(site.client, { contracts: site.network.contracts, ipId })
    async function read(uri, hash) {
      const bytes = Buffer.from(await (await fetch(`${provider.gateway}/ipfs/${uri.slice(7)}`)).arrayBuffer())
      expect(sha256(bytes)).toBe(hash)
      return bytes
    }
    await read(metadata.nftMetadataURI, metadata.nftMetadataHash)
    const work = JSON.parse(await read(metadata.ipMetadataURI, metadata.ipMetadataHash))
    await read(work.mediaUrl, work.mediaHash)
    await read(work.image, work.imageHash)

    await stepper.openReview({ file: files.image })
    await stepper.button('Register').click()
    await stepper.expectStop('duplicate', 'duplicate')
    expect(transactions()).toHaveLength(2)
    expect(uploads()).toHaveLength(4)
  })
}
