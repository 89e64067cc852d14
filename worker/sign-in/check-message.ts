import { type Address, getAddress } from 'viem'
import { parseSiweMessage, validateSiweMessage } from 'viem/siwe'
import { RefusalError } from '../refusal.ts'

/** Checks every field of a sign-in message. The caller checks that the nonce is unused. */
export function checkMessage(
  text: string,
  { site, chainId }: { site: URL; chainId: number },
): { address: Address; nonce: string } {
  const message = parseSiweMessage(text)
  const { address, nonce, uri, scheme, expirationTime } = message

  if (!address || !nonce || !uri) throw invalidSignIn('The message is not a Sign-In with Ethereum message.')
  if (message.domain !== site.host || (scheme && `${scheme}:` !== site.protocol))
    throw invalidSignIn(`The message's domain is not ${site.host}.`)
  if (!URL.canParse(uri) || new URL(uri).origin !== site.origin)
    throw invalidSignIn(`The message's URI is not on ${site.origin}.`)
  if (message.chainId !== chainId) throw invalidSignIn(`The message's chain is not ${chainId}.`)
  if (!expirationTime) throw invalidSignIn('The message has no expiration time.')
  if (!validateSiweMessage({ message }))
    throw invalidSignIn('The message has expired, is not valid yet, or has a malformed field.')

  return { address: getAddress(address), nonce }
}

export function invalidSignIn(reason: string): RefusalError {
  return new RefusalError({ code: 'sign-in-invalid' }, reason)
}
