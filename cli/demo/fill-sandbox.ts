import { erc721Abi, isAddressEqual, keccak256, stringToBytes } from 'viem'
import { privateKeyToAccount } from 'viem/accounts'
import { writeContract } from 'viem/actions'
import { fundWallet } from '#core/account/fund-wallet.ts'
import { signIn } from '#core/account/sign-in.ts'
import { createSilentRun } from '#core/base/run.ts'
import { createMemoryStore } from '#core/base/store.ts'
import { createLicensePurchase } from '#core/royalties/buy-license.ts'
import { createPaymentFlow } from '#core/royalties/create-payment-flow.ts'
import { createOrder, type Order } from '#core/royalties/order.ts'
import { withoutHiding } from '#core/rpc/hidden-works.ts'
import { throwChainError } from '#core/rpc/to-chain-error.ts'
import { portfolioPath } from '#core/site/links.ts'
import { runFlow } from '#core/transactions/run-flow.ts'
import { waitForReceipt } from '#core/transactions/wait-for-receipt.ts'
import type { Asset } from '#core/work/asset.ts'
import { getAsset } from '#core/work/get-assets.ts'
import type { NewWork } from '#core/work/register/new-work.ts'
import { AlreadyRegisteredError } from '#core/work/register/problems.ts'
import { registerWorks } from '#core/work/register/register-works.ts'
import { getRemix } from '#core/work/remix/plan-remix.ts'
import { type Connection, connect, createRunOptions } from '../client/connect.ts'
import { readConfig } from '../client/read-config.ts'
import { type DemoWork, demoWorks, type Studio, studios } from './demo-works.ts'

/** Signs a studio in, with funds. Its key comes from its name, so anyone has it. */
async function connectStudio(origin: string, studio: Studio): Promise<Connection> {
  const key = privateKeyToAccount(keccak256(stringToBytes(`Colophon demo: ${studio}`)))
  const connection = connect(origin, await readConfig(origin), key)
  await signIn(connection)
  await fundWallet(connection.site.client, key)
  return connection
}

async function toNewWork(
  { site, uploader }: Connection,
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

async function buyLicense(buyer: Connection, asset: Asset): Promise<void> {
  const [offer] = asset.licenses
  if (!offer?.terms) throw new Error(`${asset.ipId} offers no license.`)
  const consent = { amount: `${offer.terms.defaultMintingFee}`, share: offer.terms.commercialRevShare }
  const start = { id: asset.ipId, chainId: buyer.site.network.id, kind: 'license', path: '/' } as const
  const order = createMemoryStore<Order>({ ...createOrder(start, new Date()), consent })
  const purchase = createLicensePurchase(buyer.site, asset, offer.id)
  await runFlow(createPaymentFlow({ ...buyer, purchase }, order), createRunOptions(buyer))
}

async function transfer(from: Connection, to: Connection, { collection, tokenId }: Asset): Promise<void> {
  const client = await from.wallet.getClient(from.account)
  const args = [from.account, to.account, tokenId] as const
  const call = { address: collection, abi: erc721Abi, functionName: 'transferFrom', args } as const
  await waitForReceipt(from.site.client, { hash: await writeContract(client, call).catch(throwChainError) })
}

/**
 * Registers the demo's works on the site at `url`, and returns each studio's portfolio link. Every step first
 * asks the chain whether it is done, so a second run adds only what an interrupted run left out.
 */
export async function fillSandbox(
  url: string,
  { onRegistered, signal }: { onRegistered(work: DemoWork): void; signal: AbortSignal },
): Promise<{ studio: Studio; link: string }[]> {
  const connections = {} as Record<Studio, Connection>
  for (const name of studios) connections[name] = await connectStudio(url, name)
  const assets = new Map<string, Asset>()

  for (const work of demoWorks) {
    const creator = connections[work.studio]
    const recipient = connections[work.madeFor ?? work.studio].account
    const works = [{ ...(await toNewWork(creator, work, assets)), recipient }]
    signal.throwIfAborted()
    const options = createRunOptions(creator, createSilentRun(signal))
    const ipId = await registerWorks(creator, { works }, options).then(
      ([registration]) => {
        onRegistered(work)
        return registration?.ipId
      },
      (error: unknown) => (error instanceof AlreadyRegisteredError ? error.ipId : Promise.reject(error)),
    )

    const { client, network } = creator.site
    const asset = ipId && (await getAsset(withoutHiding(client), { contracts: network.contracts, ipId }))
    if (!asset) throw new Error(`${work.title} is not in the registry.`)
    assets.set(work.title, asset)
    if (work.licensedTo && asset.licensesIssued === 0) await buyLicense(connections[work.licensedTo], asset)
    if (work.transferredTo && isAddressEqual(asset.owner, creator.account))
      await transfer(creator, connections[work.transferredTo], asset)
  }

  return studios.map((studio) => {
    const { site, account } = connections[studio]
    return { studio, link: url + portfolioPath(site.network.id, account) }
  })
}
