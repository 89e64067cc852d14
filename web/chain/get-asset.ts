import { type Address, type Client, getAddress, isAddressEqual } from 'viem'
import type { Asset, AttachedTerms } from '#domain/asset.ts'
import type { Contracts } from '#worker/api.ts'
import { coreMetadataViewModuleAbi, ipAccountAbi, ipAssetRegistryAbi } from './abi/assets.ts'
import { licenseRegistryAbi, licenseTemplateAbi } from './abi/licensing.ts'
import { chainError } from './problems.ts'
import { readEach } from './read-each.ts'
import { toChainError, withChainErrors } from './to-chain-error.ts'

type AssetQuery = { contracts: Contracts; ipId: Address }
type Result<value> = { status: 'success'; result: value } | { status: 'failure'; error: Error }

/** An owner can attach any number of terms. */
const maxLicenses = 32n

/** What the chain says about a work, or undefined if it is not registered. At most three rounds of requests. */
export function getAsset(client: Client, { contracts, ipId }: AssetQuery): Promise<Asset | undefined> {
  return withChainErrors(async () => {
    const licenseRegistry = { address: contracts.LicenseRegistry, abi: licenseRegistryAbi } as const
    // Only the registries are asked here: until they vouch for `ipId`, its own answers mean nothing.
    const [count, registered] = await readEach(client, {
      contracts,
      reads: [
        { ...licenseRegistry, functionName: 'getAttachedLicenseTermsCount', args: [ipId] },
        {
          address: contracts.IPAssetRegistry,
          abi: ipAssetRegistryAbi,
          functionName: 'isRegistered',
          args: [ipId],
        },
      ],
    })
    if (count.status === 'failure') throw chainError('registry-missing', count.error)
    if (registered.status === 'failure') {
      // Story's registry calls the address in question, so a hostile contract can make it revert.
      const problem = toChainError(registered.error)
      if (problem.problem.code === 'registry-missing') throw problem
    }
    if (!registered.result) return undefined

    const [record, licenses] = await Promise.all([
      getRecord(client, { contracts, ipId }),
      getLicenses(
        client,
        { contracts, ipId },
        Number(count.result < maxLicenses ? count.result : maxLicenses),
      ),
    ])
    return { ipId: getAddress(ipId), ...record, licenses }
  })
}

async function getRecord(
  client: Client,
  { contracts, ipId }: AssetQuery,
): Promise<Omit<Asset, 'ipId' | 'licenses'>> {
  const [token, metadata] = await readEach(client, {
    contracts,
    reads: [
      { address: ipId, abi: ipAccountAbi, functionName: 'token' },
      {
        address: contracts.CoreMetadataViewModule,
        abi: coreMetadataViewModuleAbi,
        functionName: 'getCoreMetadata',
        args: [ipId],
      },
    ],
  })
  const [, collection, tokenId] = required(token)
  const core = required(metadata)
  return {
    collection,
    tokenId,
    owner: core.owner,
    registeredAt: Number(core.registrationDate),
    metadata: {
      ipMetadataURI: core.metadataURI,
      ipMetadataHash: core.metadataHash,
      nftMetadataURI: core.nftTokenURI,
      nftMetadataHash: core.nftMetadataHash,
    },
  }
}

async function getLicenses(
  client: Client,
  { contracts, ipId }: AssetQuery,
  count: number,
): Promise<AttachedTerms[]> {
  if (count === 0) return []
  const registry = { address: contracts.LicenseRegistry, abi: licenseRegistryAbi } as const
  const pil = { address: contracts.PILicenseTemplate, abi: licenseTemplateAbi } as const

  const attachedReads = Array.from(
    { length: count },
    (_, index) =>
      ({ ...registry, functionName: 'getAttachedLicenseTerms', args: [ipId, BigInt(index)] }) as const,
  )
  const attached = (await readEach(client, { contracts, reads: attachedReads })).map(required)

  const configReads = attached.map(
    ([template, id]) =>
      ({ ...registry, functionName: 'getLicensingConfig', args: [ipId, template, id] }) as const,
  )
  const termsReads = attached.map(
    ([, id]) => ({ ...pil, functionName: 'getLicenseTerms', args: [id] }) as const,
  )
  const [configs, terms] = await Promise.all([
    readEach(client, { contracts, reads: configReads }),
    readEach(client, { contracts, reads: termsReads }),
  ])

  return attached.map(([template, id], index) => ({
    template,
    id,
    // Another template's id means nothing to the PIL.
    ...(isAddressEqual(template, pil.address) && { terms: required(terms[index]) }),
    disabled: required(configs[index]).disabled,
  }))
}

function required<value>(read: Result<value> | undefined): value {
  if (read?.status !== 'success') throw chainError('asset-unreadable', read?.error)
  return read.result
}
