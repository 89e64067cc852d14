import {
  type Account,
  type Chain,
  createWalletClient,
  http,
  type LocalAccount,
  type TransactionReceipt,
  type Transport,
  type WalletClient,
} from 'viem'
import { createKeyWallet } from '#core/account/create-key-wallet.ts'
import { signIn, toStorageContext } from '#core/account/sign-in.ts'
import { createSilentRun } from '#core/base/run.ts'
import type { Call } from '#core/rpc/call.ts'
import type { Config } from '#core/site/api.ts'
import type { CallApi } from '#core/site/call-api.ts'
import type { PackedFile } from '#core/storage/pack/pack.ts'
import { storeFiles } from '#core/storage/store-files.ts'
import { createUploader, type Uploader } from '#core/storage/uploader.ts'
import { sendCall } from '#core/transactions/send-call.ts'
import type { Signer } from '#core/transactions/signer.ts'
import { simulateCall } from '#core/transactions/simulate-call.ts'
import { waitForReceipt } from '#core/transactions/wait-for-receipt.ts'
import { openSite } from './open-site.ts'
import { putWithFetch } from './put-with-fetch.ts'
import { readConfig } from './read-config.ts'

/** A signed-in wallet on a running site, with all that the core needs to act for it. */
export type Visit = Signer & {
  uploader: Uploader
  config: Config
  client: WalletClient<Transport, Chain, Account>
  callApi: CallApi
  /** Gives the CID that each file is stored under, which is not always its pack's. */
  store(files: PackedFile[]): Promise<string[]>
  transact(call: Call): Promise<TransactionReceipt>
}

export async function visitSite(url: string, account: LocalAccount): Promise<Visit> {
  const { origin } = new URL(url)
  const config = await readConfig(origin)
  const site = openSite(origin, config)
  const { callApi } = site
  const signer = { site, wallet: createKeyWallet(site, account), account: account.address }
  const uploader = createUploader({ callApi, put: putWithFetch, stallMs: 30_000 })
  await signIn(signer)

  const { chain } = site.client
  const client = createWalletClient({ account, chain, transport: http(), pollingInterval: 100 })

  return {
    ...{ ...signer, uploader, config, client, callApi },
    async store(files) {
      const stored = await storeFiles(toStorageContext(signer, uploader), files, createSilentRun())
      return stored.map(({ cid }) => cid)
    },
    async transact(call) {
      const { gas } = await simulateCall(client, { account: account.address, call })
      return waitForReceipt(client, { hash: await sendCall(client, { account, chain, call, gas }) })
    },
  }
}
