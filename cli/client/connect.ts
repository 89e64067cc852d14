import type { LocalAccount } from 'viem'
import { createKeyWallet } from '#core/account/create-key-wallet.ts'
import { createSilentRun, type Run } from '#core/base/run.ts'
import { createMemoryStore } from '#core/base/store.ts'
import type { Config } from '#core/site/api.ts'
import { type CallApi, callApi } from '#core/site/call-api.ts'
import { createSite, type Site } from '#core/site/site.ts'
import { createUploader, type Uploader } from '#core/storage/uploader.ts'
import { createFlowEnvironment } from '#core/transactions/create-flow-environment.ts'
import type { RunOptions } from '#core/transactions/run-flow.ts'
import type { Signer } from '#core/transactions/signer.ts'
import { putWithFetch } from './put-with-fetch.ts'

/** A running site, reached from Node. It keeps the session's cookie and its hints in memory. */
export function openSite(origin: string, config: Config): Site {
  // By name, since a CDN in front of the site sets cookies of its own.
  const cookies = new Map<string | undefined, string>()

  async function send(path: string, init: RequestInit): Promise<Response> {
    const cookie = [...cookies.values()].join('; ')
    const response = await fetch(origin + path, { ...init, headers: { ...init.headers, origin, cookie } })
    for (const [pair = ''] of response.headers.getSetCookie().map((text) => text.split(';')))
      cookies.set(pair.split('=')[0], pair)
    return response
  }

  const call: CallApi = (path, options) => callApi(path, { ...options, send })
  return createSite(config, { origin, callApi: call, hints: new Map() })
}

/** All that the core needs to act for a key on a site. */
export type Connection = Signer & { uploader: Uploader }

export function connect(origin: string, config: Config, key: LocalAccount): Connection {
  const site = openSite(origin, config)
  const uploader = createUploader({ callApi: site.callApi, put: putWithFetch, stallMs: 30_000 })
  return { site, wallet: createKeyWallet(site, key), account: key.address, uploader }
}

/** A key signs at once, so no prompt outlives the command. The chain has all that a later run needs to know. */
export function createRunOptions<Step extends string>(
  { site, wallet }: Pick<Signer, 'site' | 'wallet'>,
  run: Run<Step> = createSilentRun(),
): RunOptions<Step> {
  return { environment: createFlowEnvironment(site, wallet, createMemoryStore({})), run, repeat: false }
}
