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
import type { Call } from '#chain/call.ts'
import { sendCall } from '#chain/send-call.ts'
import { simulateCall } from '#chain/simulate-call.ts'
import { toChain } from '#chain/to-chain.ts'
import { waitForReceipt } from '#chain/wait-for-receipt.ts'
import { writeSignInMessage } from '#domain/sign-in-message.ts'
import { callWorker } from '#storage/call-worker.ts'
import { doubtCopy } from '#storage/copies.ts'
import type { PackedFile } from '#storage/pack.ts'
import { requestGrant } from '#storage/request-grant.ts'
import { uploadFiles } from '#storage/upload-files.ts'
import { verifyStored } from '#storage/verify-stored.ts'
import type { Config, NonceResponse } from '#worker/api.ts'
import { putWithFetch } from './put-with-fetch.ts'

/** A signed-in wallet on a running site, which does what the page does through the same code. */
export type Visit = {
  config: Config
  client: WalletClient<Transport, Chain, Account>
  callWorker: typeof callWorker
  /** Grant, upload and read-back. Gives the CID that each file is stored under, which is not always its pack's. */
  store(files: PackedFile[]): Promise<string[]>
  transact(call: Call): Promise<TransactionReceipt>
}

export async function visitSite(url: string, account: LocalAccount): Promise<Visit> {
  const { origin } = new URL(url)
  const { address } = account
  let cookie = ''
  async function send(path: string, init: RequestInit): Promise<Response> {
    const response = await fetch(origin + path, { ...init, headers: { ...init.headers, origin, cookie } })
    cookie = response.headers.get('set-cookie')?.split(';')[0] ?? cookie
    return response
  }
  const call: typeof callWorker = (path, options) => callWorker(path, { ...options, send })

  const config = await call<Config>('/api/config')
  const { nonce } = await call<NonceResponse>('/api/nonce', { method: 'POST' })
  const message = writeSignInMessage({ origin, address, chainId: config.network.id, nonce, now: new Date() })
  await call('/api/session', { body: { message, signature: await account.signMessage({ message }) } })

  const chain = toChain(config.network)
  const client = createWalletClient({ account, chain, transport: http(), pollingInterval: 100 })
  const transport = { callWorker: call, put: putWithFetch, stallMs: 30_000 }

  return {
    config,
    client,
    callWorker: call,
    async store(files) {
      const { storage, gateways } = config
      const grant = await requestGrant(transport, { storage, address, files })
      const cids = await uploadFiles(transport, { storage, grant, files })
      await Promise.all(
        files.map(({ pack }, i) =>
          verifyStored({ gateways, pack: { ...pack, cid: cids[i] as string } }).catch((error: unknown) =>
            doubtCopy({ callWorker: call, storage }, pack.sha256, error),
          ),
        ),
      )
      return cids
    },
    async transact(call) {
      const { gas } = await simulateCall(client, { account: address, call })
      return waitForReceipt(client, { hash: await sendCall(client, { account, chain, call, gas }) })
    },
  }
}
