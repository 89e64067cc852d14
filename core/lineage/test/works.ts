import { getAddress, numberToHex, zeroAddress, zeroHash } from 'viem'
import { toTerms } from '#core/license/terms.ts'
import { toFamily } from '#core/lineage/lineage.ts'

export const idOf = (number) => getAddress(numberToHex(number + 1, { size: 20 }))
export const contracts = { RoyaltyPolicyLAP: idOf(9001), WIP: idOf(9002), IPAssetRegistry: idOf(9003) }
const terms = toTerms({ kind: 'commercial-remix', fee: 0n, share: 2_500_000 }, contracts)

/** Work number N has the parents that `parentsOf[N]` lists. */
export function makeAssets(parentsOf) {
  return parentsOf.map((parents, number) => ({
    ipId: idOf(number),
    collection: zeroAddress,
    tokenId: BigInt(number),
    owner: zeroAddress,
    registeredAt: 1_750_000_000,
    metadata: { ipMetadataURI: '', ipMetadataHash: zeroHash, nftMetadataURI: '', nftMetadataHash: zeroHash },
    licenses: [{ template: zeroAddress, id: 2n, terms, disabled: false }],
    parents: parents.map((parent) => ({ ipId: idOf(parent), termsId: 2n })),
    remixCount: parentsOf.filter((others) => others.includes(number)).length,
    licensesIssued: 0,
  }))
}

export const makeFamily = (parentsOf) =>
  toFamily(new Map(makeAssets(parentsOf).map((asset) => [asset.ipId, asset])), [])
