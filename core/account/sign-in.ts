import { type Address, isAddressEqual } from 'viem'
import { signMessage } from 'viem/actions'
import { createSiweMessage } from 'viem/siwe'
import type { StepOptions } from '#core/base/run.ts'
import { throwChainError } from '#core/rpc/to-chain-error.ts'
import type { NonceResponse, SessionResponse, SignInRequest } from '#core/site/api.ts'
import type { Site } from '#core/site/site.ts'
import type { StorageContext } from '#core/storage/store-files.ts'
import type { Uploader } from '#core/storage/uploader.ts'
import { requireWallet, type Signer } from '#core/transactions/signer.ts'

const minutesToSign = 10

function writeSignInMessage(parameters: {
  origin: string
  address: Address
  chainId: number
  nonce: string
  now: Date
}): string {
  const { origin, now, ...claims } = parameters
  return createSiweMessage({
    ...claims,
    version: '1',
    domain: new URL(origin).host,
    uri: origin,
    statement: 'Sign in to Colophon to store your files. This is free and is not a transaction.',
    issuedAt: now,
    expirationTime: new Date(now.getTime() + minutesToSign * 60_000),
  })
}

export async function isSignedIn({ callApi }: Site, account: Address): Promise<boolean> {
  const { session } = await callApi<SessionResponse>('/api/session')
  return session !== null && isAddressEqual(session.address, account)
}

export function toStorageContext(signer: Signer, uploader: Uploader): StorageContext {
  return { ...signer, uploader, signIn: (options) => signIn(signer, options) }
}

/** Signs in to the site, unless the account has a session. */
export async function signIn(signer: Signer, { signal, report }: Partial<StepOptions> = {}): Promise<void> {
  const { account: address, site } = signer
  const { origin, callApi, network } = site
  if (await isSignedIn(site, address)) return
  signal?.throwIfAborted()
  report?.({ text: 'Sign the message in your wallet. It is free.' })
  const { nonce } = await callApi<NonceResponse>('/api/nonce', { method: 'POST' })
  const message = writeSignInMessage({ origin, address, chainId: network.id, nonce, now: new Date() })
  const signature = await signMessage(await requireWallet(signer), { message }).catch(throwChainError)
  await callApi('/api/session', { body: { message, signature } satisfies SignInRequest })
}
