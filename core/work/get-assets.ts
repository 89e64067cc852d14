import { type Address, type Chain, type Client, getAddress, isAddressEqual, type Transport } from 'viem'
import { toOffer } from '#core/license/overrides.ts'
import { coreMetadataViewModuleAbi, ipAccountAbi, ipAssetRegistryAbi } from '#core/rpc/abi/assets.ts'
import { licenseRegistryAbi, licenseTemplateAbi, licenseTokenAbi } from '#core/rpc/abi/licensing.ts'
import { createReader, fromRegistry, optional, ReadError, type Reader } from '#core/rpc/create-reader.ts'
import { isHidden } from '#core/rpc/hidden-works.ts'
import type { Contracts } from '#core/rpc/network.ts'
import { chainError } from '#core/rpc/problems.ts'
import { withChainErrors } from '#core/rpc/to-chain-error.ts'
import type { Asset, AttachedTerms } from './asset.ts'
import type { Token } from './wallet-logs/wallet-logs.ts'

type Subject = { read: Reader; contracts: Contracts; ipId: Address }

/** An owner can attach any number of terms. */
const maxLicenses = 32n

/** The last second that a Date can hold. Terms may name any later one. */
const endOfTime = 8_640_000_000_000

/**
 * What the chain says about each work, in the order given and in at most three rounds of requests. An id that
 * is not registered, or is hidden, is in neither list. A failure of the RPC rejects, and is never passed off as
 * an answer.
 */
export function getAssets(
  client: Client,
  { contracts, ipIds }: { contracts: Contracts; ipIds: readonly Address[] },
): Promise<{ assets: Asset[]; unreadable: Address[] }> {
  return withChainErrors(async () => {
    const read = createReader(client, { contracts })
    const shown = ipIds.filter((ipId) => !isHidden(client, ipId))
    const outcomes = await Promise.all(
      [...new Set(shown.map((ipId) => getAddress(ipId)))].map((ipId) =>
        readAsset({ read, contracts, ipId }).catch((error) => {
          if (error instanceof ReadError) return ipId
          throw error
        }),
      ),
    )
    return {
      assets: outcomes.filter((outcome) => typeof outcome === 'object'),
      unreadable: outcomes.filter((outcome) => typeof outcome === 'string'),
    }
  })
}

async function readAsset(subject: Subject): Promise<Asset | undefined> {
  const { read, contracts, ipId } = subject
  const args = [ipId] as const
  const registry = { address: contracts.LicenseRegistry, abi: licenseRegistryAbi, args } as const
  const licenseToken = { address: contracts.LicenseToken, abi: licenseTokenAbi, args } as const
  const view = { address: contracts.CoreMetadataViewModule, abi: coreMetadataViewModuleAbi, args } as const

  // To save a round, the work is asked too. Its answers mean nothing unless it is registered.
  const [termsCount, parentCount, remixCount, expiry, issued, registered, token, core] = await Promise.all([
    fromRegistry(read({ ...registry, functionName: 'getAttachedLicenseTermsCount' })),
    fromRegistry(read({ ...registry, functionName: 'getParentIpCount' })),
    fromRegistry(read({ ...registry, functionName: 'getDerivativeIpCount' })),
    optional(read({ ...registry, functionName: 'getExpireTime' })),
    fromRegistry(read({ ...licenseToken, functionName: 'getTotalTokensByLicensor' })),
    isRegistered(subject),
    optional(read({ address: ipId, abi: ipAccountAbi, functionName: 'token' })),
    optional(read({ ...view, functionName: 'getCoreMetadata' })),
  ])
  if (!registered) return undefined
  if (!token || !core || expiry === undefined)
    throw new ReadError('reverted', { ...view, functionName: 'getCoreMetadata' })

  const listed = termsCount < maxLicenses ? termsCount : maxLicenses
  const [licenses, parents] = await Promise.all([
    forEachIndex(listed, (index) => readLicense(subject, index)),
    forEachIndex(parentCount, (index) => readParent(subject, index)),
  ])
  return {
    ipId,
    collection: token[1],
    tokenId: token[2],
    owner: core.owner,
    registeredAt: Number(core.registrationDate),
    metadata: {
      ipMetadataURI: core.metadataURI,
      ipMetadataHash: core.metadataHash,
      nftMetadataURI: core.nftTokenURI,
      nftMetadataHash: core.nftMetadataHash,
    },
    licenses,
    ...(termsCount > listed && { unlistedLicenses: Number(termsCount - listed) }),
    parents,
    remixCount: Number(remixCount),
    licensesIssued: Number(issued),
    ...(expiry > 0n && { expiresAt: Math.min(Number(expiry), endOfTime) }),
  }
}

function isRegistered({ read, contracts, ipId }: Subject): Promise<boolean> {
  const registry = { address: contracts.IPAssetRegistry, abi: ipAssetRegistryAbi } as const
  return read({ ...registry, functionName: 'isRegistered', args: [ipId] }).catch((error) => {
    if (!(error instanceof ReadError)) throw error
    if (error.reason === 'silent') throw chainError('registry-missing', error)
    // Story's registry calls the address in question, so a hostile contract can make it revert.
    return false
  })
}

async function readLicense({ read, contracts, ipId }: Subject, index: bigint): Promise<AttachedTerms> {
  const registry = { address: contracts.LicenseRegistry, abi: licenseRegistryAbi } as const
  const pil = { address: contracts.PILicenseTemplate, abi: licenseTemplateAbi } as const
  const [template, id] = await read({
    ...registry,
    functionName: 'getAttachedLicenseTerms',
    args: [ipId, index],
  })
  const [config, terms] = await Promise.all([
    read({ ...registry, functionName: 'getLicensingConfig', args: [ipId, template, id] }),
    // Another template's id means nothing to the PIL.
    isAddressEqual(template, pil.address) && read({ ...pil, functionName: 'getLicenseTerms', args: [id] }),
  ])
  if (!terms) return { template, id, disabled: config.disabled }
  const { disabled, ...override } = toOffer(terms, config)
  const isChanged =
    override.hasHook ||
    override.fee !== terms.defaultMintingFee ||
    override.share !== terms.commercialRevShare
  return { template, id, terms, disabled, ...(isChanged && { override }) }
}

async function readParent(
  { read, contracts, ipId }: Subject,
  index: bigint,
): Promise<Asset['parents'][number]> {
  const registry = { address: contracts.LicenseRegistry, abi: licenseRegistryAbi } as const
  const parent = await read({ ...registry, functionName: 'getParentIp', args: [ipId, index] })
  const [, termsId] = await read({ ...registry, functionName: 'getParentLicenseTerms', args: [ipId, parent] })
  return { ipId: parent, termsId }
}

function forEachIndex<item>(count: bigint, readItem: (index: bigint) => Promise<item>): Promise<item[]> {
  return Promise.all(Array.from({ length: Number(count) }, (_, index) => readItem(BigInt(index))))
}

/** What the chain says about a work, or undefined if it is not registered. */
export async function getAsset(
  client: Client,
  { contracts, ipId }: { contracts: Contracts; ipId: Address },
): Promise<Asset | undefined> {
  if (isHidden(client, ipId)) throw chainError('asset-hidden')
  const { assets, unreadable } = await getAssets(client, { contracts, ipIds: [ipId] })
  if (unreadable.length > 0) throw chainError('asset-unreadable')
  return assets[0]
}

/** A registered token. It has no `asset` when its record cannot be read. */
export type TokenRecord = { ipId: Address; asset?: Asset }

/** The work behind each token, in order, or undefined where a token is not registered. */
export async function getTokenRecords(
  client: Client<Transport, Chain>,
  { contracts, tokens }: { contracts: Contracts; tokens: readonly Token[] },
): Promise<(TokenRecord | undefined)[]> {
  const read = createReader(client, { contracts })
  const registry = { address: contracts.IPAssetRegistry, abi: ipAssetRegistryAbi } as const
  const chainId = BigInt(client.chain.id)
  const ipIds = await Promise.all(
    tokens.map(({ collection, tokenId }) =>
      fromRegistry(read({ ...registry, functionName: 'ipId', args: [chainId, collection, tokenId] })),
    ),
  )
  const { assets, unreadable } = await getAssets(client, { contracts, ipIds })
  const records = new Map<Address, TokenRecord>([
    ...assets.map((asset) => [asset.ipId, { ipId: asset.ipId, asset }] as const),
    ...unreadable.map((ipId) => [ipId, { ipId }] as const),
  ])
  return ipIds.map((ipId) => records.get(ipId))
}
