import type { Address } from 'viem'
import { createSiweMessage } from 'viem/siwe'

const minutesToSign = 10

export function writeSignInMessage(parameters: {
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
