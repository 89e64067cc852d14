import { type Address, isAddressEqual } from 'viem'
import { signMessage } from 'viem/actions'
import { writeSignInMessage } from '#domain/sign-in-message.ts'
import { callWorker } from '#storage/call-worker.ts'
import type { NonceResponse, SessionResponse, SignInRequest } from '#worker/api.ts'
import { requireWallet, rethrowAsProblem, type Signer } from './signer.ts'

export async function isSignedIn(account: Address): Promise<boolean> {
  const { session } = await callWorker<SessionResponse>('/api/session')
  return session !== null && isAddressEqual(session.address, account)
}

export async function signIn(signer: Signer): Promise<void> {
  const { nonce } = await callWorker<NonceResponse>('/api/nonce', { method: 'POST' })
  const { account: address, site } = signer
  const message = writeSignInMessage({
    origin: location.origin,
    address,
    chainId: site.network.id,
    nonce,
    now: new Date(),
  })
  const signature = await signMessage(await requireWallet(signer), { message }).catch(rethrowAsProblem)
  const body: SignInRequest = { message, signature }
  await callWorker('/api/session', { method: 'POST', body })
}
