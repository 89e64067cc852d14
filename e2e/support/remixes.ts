import { encodeFunctionData, parseAbi, parseEventLogs, sha256, stringToBytes } from 'viem'
import { ipAssetRegistryAbi } from '#core/rpc/abi/assets.ts'
import { waitForReceipt } from '#core/transactions/wait-for-receipt.ts'
import { getAssets } from '#core/work/get-assets.ts'
import { encodeRegistration } from '#core/work/register/encode-registration.ts'
import { planRemix } from '#core/work/remix/plan-remix.ts'
import { newMetadata } from '#core/work/test/creator.ts'

const multicallAbi = parseAbi(['function multicall(bytes[] data) returns (bytes[] results)'])
const remixesPerTransaction = 6

/** Metadata that travels in its own URI, which spares a test the upload. */
function inline(document) {
  const text = JSON.stringify(document)
  return {
    ...newMetadata(),
    nftMetadataURI: '',
    ipMetadataURI: `data:application/json;base64,${Buffer.from(text).toString('base64')}`,
    ipMetadataHash: sha256(stringToBytes(text)),
  }
}

/** Has another tool register each of `documents` as a remix of `parents`, several to a transaction. */
export async function addRemixes(tool, parents, documents) {
  const { client, contracts, collection, address: recipient } = tool
  const { assets } = await getAssets(client, { contracts, ipIds: parents.map(({ ipId }) => ipId) })
  const remix = await planRemix(client, { contracts, parents: assets.map((asset) => ({ asset })) })
  const calls = documents.map(
    (document) =>
      encodeRegistration({ contracts, collection, recipient, metadata: inline(document), remix }).data,
  )

  const remixes = []
  while (calls.length > 0) {
    const data = encodeFunctionData({ abi: multicallAbi, args: [calls.splice(0, remixesPerTransaction)] })
    const hash = await client.sendTransaction({ to: contracts.DerivativeWorkflows, data, gas: 16_000_000n })
    const { logs } = await waitForReceipt(client, { hash })
    for (const { args } of parseEventLogs({ abi: ipAssetRegistryAbi, logs }))
      remixes.push({ ipId: args.ipId, path: `/asset/${tool.chain.id}/${args.ipId}` })
  }
  return remixes
}
