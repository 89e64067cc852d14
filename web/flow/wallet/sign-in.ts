import { type Address, isAddressEqual } from 'viem'
import { signMessage } from 'viem/actions'
import { createSiweMessage } from 'viem/siwe'
import { callWorker } from '#storage/call-worker.ts'
import type { NonceResponse, SessionResponse, SignInRequest } from '#worker/api.ts'
import { requireWallet, rethrowAsProblem, type Signer } from './signer.ts'

const minutesToSign = 10

export async function isSignedIn(account: Address): Promise<boolean> {
  const { session } = await callWorker<SessionResponse>('/api/session')
  return session !== null && isAddressEqual(session.address, account)
}

export async function signIn(signer: Signer): Promise<void> {
  const { nonce } = await callWorker<NonceResponse>('/api/nonce', { method: 'POST' })
  const message = createSiweMessage({
    version: '1',
    domain: location.host,
    uri: location.origin,
    address: signer.account,
    chainId: signer.site.network.id,
    statement: 'Sign in to Colophon to store your files. This is free and is not a transaction.',
    nonce,
    expirationTime: new Date(Date.now() + minutesToSign * 60_000),
  })
  const signature = await signMessage(await requireWallet(signer), { message }).catch(rethrowAsProblem)
  const body: SignInRequest = { message, signature }
  await callWorker('/api/session', { method: 'POST', body })
}
