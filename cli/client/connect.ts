import type { LocalAccount } from 'viem'
import { createKeyWallet } from '#core/account/create-key-wallet.ts'
import type { Config } from '#core/site/api.ts'
import { createUploader, type Uploader } from '#core/storage/uploader.ts'
import type { Signer } from '#core/transactions/signer.ts'
import { openSite } from './open-site.ts'
import { putWithFetch } from './put-with-fetch.ts'

/** All that the core needs to act for a key on a site. */
export type Connection = Signer & { uploader: Uploader }

export function connect(origin: string, config: Config, key: LocalAccount): Connection {
  const site = openSite(origin, config)
  const uploader = createUploader({ callApi: site.callApi, put: putWithFetch, stallMs: 30_000 })
  return { site, wallet: createKeyWallet(site, key), account: key.address, uploader }
}
