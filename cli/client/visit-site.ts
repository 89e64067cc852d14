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
import { signIn, toStorageContext } from '#core/account/sign-in.ts'
import { createSilentRun } from '#core/base/run.ts'
import type { Call } from '#core/rpc/network.ts'
import type { Config } from '#core/site/api.ts'
import type { CallApi } from '#core/site/call-api.ts'
import type { PackedFile } from '#core/storage/pack/pack.ts'
import { storeFiles } from '#core/storage/store-files.ts'
import { sendCall, simulateCall } from '#core/transactions/send-call.ts'
import { waitForReceipt } from '#core/transactions/wait-for-receipt.ts'
import { type Connection, connect } from './connect.ts'
import { readConfig } from './read-config.ts'

/** A signed-in wallet on a running site, for commands that store files or send transactions of their own. */
export type Visit = Connection & {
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
  const connection = connect(origin, config, account)
  const { site, uploader } = connection
  await signIn(connection)

  const { chain } = site.client
  const client = createWalletClient({ account, chain, transport: http(), pollingInterval: 100 })

  return {
    ...{ ...connection, config, client, callApi: site.callApi },
    async store(files) {
      const stored = await storeFiles(toStorageContext(connection, uploader), files, createSilentRun())
      return stored.map(({ cid }) => cid)
    },
    async transact(call) {
      const { gas } = await simulateCall(client, { account: account.address, call })
      return waitForReceipt(client, { hash: await sendCall(client, { account, chain, call, gas }) })
    },
  }
}
