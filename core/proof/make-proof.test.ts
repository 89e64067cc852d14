import { sha256 } from 'viem'
import { expect, test } from 'vitest'
import { openSandbox } from '#core/rpc/test/sandbox.ts'
import { createSite } from '#core/site/site.ts'
import { getAsset } from '#core/work/get-assets.ts'
import { lookUpFile } from './look-up-file.ts'
import { makeProof } from './make-proof.ts'
import { checkZip, describeWork } from './test/proofs.ts'
import { writeZip } from './write-zip.ts'

const { network, contracts, newCreator } = await openSandbox()
const ada = await newCreator()
const { collection } = await ada.createCollection()
const { signal } = new AbortController()
const config = { network, gateways: [], limits: { metadataBytes: 2 ** 18 } }

async function register(title) {
  const work = describeWork(ada.address, title)
  const { ipId } = await ada.register(collection, work)
  const hint = { collection, nftMetadataHash: work.metadata.nftMetadataHash }
  return { ...work, hint, asset: await getAsset(ada.client, { contracts, ipId }) }
}
const [dawn, dusk] = [await register('Dawn'), await register('Dusk')]

test('a proof is named for its work, and warns of a work that it had to leave out', async () => {
  const make = (assets) =>
    makeProof(createSite(config, {}), assets, {
      signal,
      report() {},
      writeCertificate: async () => '',
      zip: writeZip,
      check: async (zip) => checkZip(new Uint8Array(await zip.arrayBuffer())),
    })

  const { file, ...rest } = await make([dawn.asset])
  expect([file.name, rest]).toEqual(['Proof of Dawn.zip', { warnings: [], needsFile: true }])
  expect((await make([dawn.asset, { ...dusk.asset, tokenId: 99n }])).warnings).toEqual([
    '1 work could not be read from the network, and had to be left out.',
  ])
})

test('a look-up keeps only the hints whose registered metadata names the file', async () => {
  const callApi = async () => ({ hints: [dusk.hint, dawn.hint], isWhole: true })
  const { matches, unconfirmed } = await lookUpFile(
    createSite(config, { callApi }),
    sha256(dawn.file),
    signal,
  )
  expect([matches.map(({ listing }) => listing.title), unconfirmed]).toEqual([['Dawn'], 0])
})
