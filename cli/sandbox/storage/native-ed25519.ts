// ucanto signs and verifies in JavaScript, which was a third of the service's time. Node's crypto is faster.

import { createPrivateKey, createPublicKey, sign, verify } from 'node:crypto'
import { Signature } from '@ucanto/core'
import type { DID, PrincipalParser } from '@ucanto/interface'
import { type ed25519, Verifier } from '@ucanto/principal'

const toText = (bytes: Uint8Array): string => Buffer.from(bytes).toString('base64url')

/** ucanto's keys have these fields, though its types do not say so. */
type Key = { publicKey: Uint8Array; secret: Uint8Array; signatureCode?: number }

const asKey = (key: object): Key => key as Key

function toJwk(verifier: object): { kty: string; crv: string; x: string } {
  return { kty: 'OKP', crv: 'Ed25519', x: toText(asKey(verifier).publicKey) }
}

export function signNatively(signer: ed25519.EdSigner): ed25519.EdSigner {
  const { secret } = asKey(signer)
  const key = createPrivateKey({ format: 'jwk', key: { ...toJwk(signer.verifier), d: toText(secret) } })
  return Object.assign(signer, {
    sign: async (payload: Uint8Array) => Signature.create(Signature.EdDSA, sign(null, payload, key)),
  })
}

export const nativePrincipal: PrincipalParser = {
  parse(did: DID) {
    const verifier = Verifier.parse(did)
    if (asKey(verifier).signatureCode !== Signature.EdDSA) return verifier
    const key = { format: 'jwk', key: toJwk(verifier) } as const
    return Object.assign(verifier, {
      verify: (payload: Uint8Array, { code, raw }: { code: number; raw: Uint8Array }) =>
        code === Signature.EdDSA && verify(null, payload, createPublicKey(key), raw),
    })
  },
}
