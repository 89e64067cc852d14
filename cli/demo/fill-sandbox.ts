import { encodeFunctionData, erc721Abi, isAddressEqual, keccak256, stringToBytes } from 'viem'
import { privateKeyToAccount } from 'viem/accounts'
import { fundWallet } from '#core/account/fund-wallet.ts'
import { createSilentRun } from '#core/base/run.ts'
import { encodeLicense } from '#core/royalties/buy-license.ts'
import { portfolioPath } from '#core/site/links.ts'
import { planPayment } from '#core/transactions/payment.ts'
import type { Asset } from '#core/work/asset.ts'
import { getAsset } from '#core/work/get-assets.ts'
import type { NewWork } from '#core/work/register/new-work.ts'
import { AlreadyRegisteredError } from '#core/work/register/problems.ts'
import { registerWorks } from '#core/work/register/register-works.ts'
import { getRemix } from '#core/work/remix/plan-remix.ts'
import { createRunOptions } from '../client/connect.ts'
import { type Visit, visitSite } from '../client/visit-site.ts'
import { catalog, type DemoWork, type Studio, studios } from './catalog.ts'

/** Signs a studio in, with funds. Its key comes from its name, so anyone has it. */
async function openStudio(url: string, studio: Studio): Promise<Visit> {
  const visit = await visitSite(
    url,
    privateKeyToAccount(keccak256(stringToBytes(`Colophon demo: ${studio}`))),
  )
  await fundWallet(visit.client, { address: visit.account })
  return visit
}

async function toNewWork(
  { site, uploader }: Visit,
  work: DemoWork,
  assets: Map<string, Asset>,
): Promise<NewWork> {
  const { studio, title, description, tags, media, cover } = work
  const blob = new Blob([media.make()])
  const pack = await uploader.packFile(blob)
  const parents = [...assets].flatMap(([name, { ipId }]) =>
    'parents' in work && work.parents.includes(name) ? { ipId } : [],
  )
  return {
    id: title,
    fields: { title, description, creator: studio, tags },
    createdAt: new Date().toISOString(),
    licensing:
      'license' in work ? { license: work.license } : { ...(await getRemix(site, parents)), parents },
    file: { mediaType: media.type, size: blob.size, open: async () => ({ blob, pack }) },
    getSha256: async () => pack.sha256,
    getThumbnail: async () => cover && new Blob([cover()]),
  }
}

async function buyLicense(buyer: Visit, { ipId, licenses }: Asset): Promise<void> {
  const [offer] = licenses
  if (!offer?.terms) throw new Error(`${ipId} offers no license.`)
  const { defaultMintingFee: fee, commercialRevShare: share } = offer.terms
  const { contracts } = buyer.config.network
  const payment = { contracts, account: buyer.account, spender: contracts.RoyaltyModule, amount: fee }
  for (const call of Object.values(await planPayment(buyer.client, payment))) await buyer.transact(call)
  await buyer.transact(
    encodeLicense({ contracts, ipId, termsId: offer.id, receiver: buyer.account, fee, share }),
  )
}

async function transfer(from: Visit, to: Visit, { collection, tokenId }: Asset): Promise<void> {
  const args = [from.account, to.account, tokenId] as const
  const data = encodeFunctionData({ abi: erc721Abi, functionName: 'transferFrom', args })
  await from.transact({ to: collection, data })
}

/**
 * Registers the catalog on the site at `url`, and gives each studio's portfolio link. Every step first asks the
 * chain whether it is done, so a second run adds nothing and a run that was cut short is finished.
 */
export async function fillSandbox(
  url: string,
  { onRegistered, signal }: { onRegistered(work: DemoWork): void; signal: AbortSignal },
): Promise<{ studio: Studio; link: string }[]> {
  const visits = {} as Record<Studio, Visit>
  for (const name of studios) visits[name] = await openStudio(url, name)
  const assets = new Map<string, Asset>()

  for (const work of catalog) {
    const visit = visits[work.studio]
    const recipient = visits[work.madeFor ?? work.studio].account
    const works = [{ ...(await toNewWork(visit, work, assets)), recipient }]
    signal.throwIfAborted()
    const ipId = await registerWorks(visit, { works }, createRunOptions(visit, createSilentRun(signal))).then(
      ([registration]) => {
        onRegistered(work)
        return registration?.ipId
      },
      (error: unknown) => {
        if (error instanceof AlreadyRegisteredError) return error.ipId
        throw error
      },
    )

    const asset = ipId && (await getAsset(visit.client, { contracts: visit.config.network.contracts, ipId }))
    if (!asset) throw new Error(`${work.title} is not in the registry.`)
    assets.set(work.title, asset)
    if (work.licensedTo && asset.licensesIssued === 0) await buyLicense(visits[work.licensedTo], asset)
    if (work.transferredTo && isAddressEqual(asset.owner, visit.account))
      await transfer(visit, visits[work.transferredTo], asset)
  }

  return studios.map((studio) => {
    const { config, account } = visits[studio]
    return { studio, link: url + portfolioPath(config.network.id, account) }
  })
}
