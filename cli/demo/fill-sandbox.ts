import { type Address, encodeFunctionData, erc721Abi, isAddressEqual } from 'viem'
import { toTerms } from '#core/license/terms.ts'
import { encodeLicense } from '#core/royalties/buy-license.ts'
import { portfolioPath } from '#core/site/links.ts'
import { getCapabilities } from '#core/storage/capabilities.ts'
import { packFile } from '#core/storage/pack/pack-file.ts'
import { planPayment } from '#core/transactions/plan-payment.ts'
import type { Asset } from '#core/work/asset.ts'
import { getAsset } from '#core/work/get-asset.ts'
import { type Bundle, makeBundle } from '#core/work/make-bundle.ts'
import { encodeRegistration, type Licensing } from '#core/work/register/encode-registration.ts'
import { findDuplicate } from '#core/work/register/find-duplicate.ts'
import { parseRegistration } from '#core/work/register/parse-registration.ts'
import { planRemix } from '#core/work/remix/plan-remix.ts'
import { CommandError } from '../base/command-error.ts'
import { catalog, type Piece, type Studio, studios } from './catalog.ts'
import { type OpenStudio, openStudio } from './open-studio.ts'

async function pay(studio: OpenStudio, spender: Address, amount: bigint): Promise<void> {
  const { contracts } = studio.config.network
  const { wrap, approve } = await planPayment(studio.client, {
    contracts,
    account: studio.address,
    spender,
    amount,
  })
  for (const call of [wrap, approve]) if (call) await studio.transact(call)
}

async function bundle(piece: Piece, owner: Address): Promise<Bundle> {
  const { studio, title, description, tags, media, cover } = piece
  const blob = new Blob([media.make()])
  return makeBundle({
    details: { title, description, creator: studio, tags },
    owner,
    createdAt: new Date().toISOString(),
    media: { blob, type: media.type, pack: await packFile(blob) },
    thumbnail: cover ? new Blob([cover()]) : null,
    packFile,
  })
}

async function chooseLicensing(
  studio: OpenStudio,
  piece: Piece,
  works: Map<string, Asset>,
): Promise<Licensing> {
  const { contracts } = studio.config.network
  if ('license' in piece) return { terms: toTerms(piece.license, contracts) }
  const parents = [...works]
    .filter(([title]) => piece.parents.includes(title))
    .map(([, asset]) => ({ asset }))
  return { remix: await planRemix(studio.client, { contracts, parents }) }
}

async function buyLicense(buyer: OpenStudio, { ipId, licenses }: Asset): Promise<void> {
  const [offer] = licenses
  if (!offer?.terms) throw new Error(`${ipId} offers no license.`)
  const { defaultMintingFee: fee, commercialRevShare: share } = offer.terms
  const { contracts } = buyer.config.network
  await pay(buyer, contracts.RoyaltyModule, fee)
  await buyer.transact(
    encodeLicense({ contracts, ipId, termsId: offer.id, receiver: buyer.address, fee, share }),
  )
}

async function transfer(from: OpenStudio, to: OpenStudio, { collection, tokenId }: Asset): Promise<void> {
  const args = [from.address, to.address, tokenId] as const
  const data = encodeFunctionData({ abi: erc721Abi, functionName: 'transferFrom', args })
  await from.transact({ to: collection, data })
}

/**
 * Registers the catalog on the site at `url`, and gives each studio's portfolio link. Every step first asks the
 * chain whether it is done, so a second run adds nothing and a run that was cut short is finished.
 */
export async function fillSandbox(
  url: string,
  { onRegistered, signal }: { onRegistered(piece: Piece): void; signal: AbortSignal },
): Promise<{ studio: Studio; link: string }[]> {
  const opened = {} as Record<Studio, OpenStudio>
  for (const name of studios) opened[name] = await openStudio(url, name)
  const works = new Map<string, Asset>()

  for (const piece of catalog) {
    signal.throwIfAborted()
    const studio = opened[piece.studio]
    const { client, address, collection } = studio
    const { contracts } = studio.config.network
    if (!getCapabilities(studio.config.storage).keepsCids)
      throw new CommandError(
        'The demo needs storage that keeps CIDs. Unset COLOPHON_STORAGE, and start again.',
      )
    const { files, metadata } = await bundle(piece, address)

    let ipId = await findDuplicate(client, { contracts, collection, ...metadata })
    if (!ipId) {
      const licensing = await chooseLicensing(studio, piece, works)
      const recipient = opened[piece.madeFor ?? piece.studio].address
      await studio.store(files)
      const body = files
        .slice(0, 1)
        .map(({ pack: { sha256 } }) => ({ sha256, nftMetadataHash: metadata.nftMetadataHash }))
      await studio.callApi('/api/files', { body })
      await pay(studio, contracts.DerivativeWorkflows, licensing.remix?.fee ?? 0n)
      const call = encodeRegistration({ contracts, collection, recipient, metadata, ...licensing })
      ipId = parseRegistration(await studio.transact(call), { contracts, collection }).ipId
      onRegistered(piece)
    }

    const asset = await getAsset(client, { contracts, ipId })
    if (!asset) throw new Error(`${piece.title} is not in the registry.`)
    works.set(piece.title, asset)
    if (piece.licensedTo && asset.licensesIssued === 0) await buyLicense(opened[piece.licensedTo], asset)
    if (piece.transferredTo && isAddressEqual(asset.owner, address))
      await transfer(studio, opened[piece.transferredTo], asset)
  }

  return studios.map((studio) => {
    const { config, address } = opened[studio]
    return { studio, link: url + portfolioPath(config.network.id, address) }
  })
}
