import { createPrivateKey, createPublicKey, sign, verify } from 'node:crypto'
import { CAR, delegate, Signature } from '@ucanto/core'
import type { Capabilities, DID, PrincipalParser, Signer } from '@ucanto/interface'
import { ed25519, Verifier } from '@ucanto/principal'
import { base64 } from 'multiformats/bases/base64'
import { CID } from 'multiformats/cid'
import { identity } from 'multiformats/hashes/identity'
import { type Disk, openTable } from './disk.ts'

export type Keys = {
  /** Storacha's handlers expect a did:web. This one is a name only, and is never resolved. */
  service: Signer<`did:web:${string}`>
  node: ed25519.EdSigner
  space: ed25519.EdSigner
  worker: ed25519.EdSigner
}

export async function loadKeys(disk: Disk): Promise<Keys> {
  const secrets = openTable<string>(disk, 'secrets')

  async function load(name: keyof Keys): Promise<ed25519.EdSigner> {
    const saved = await secrets.get(name)
    const key = saved ? ed25519.parse(saved) : await ed25519.generate()
    if (!saved) await secrets.put(name, ed25519.format(key))
    return signNatively(key)
  }

  return {
    service: (await load('service')).withDID('did:web:storage.localhost'),
    node: await load('node'),
    space: await load('space'),
    worker: await load('worker'),
  }
}

/** The worker's key and proof, as `storacha key create` and `storacha delegation create --base64` print them. */
export async function toCredentials({ space, worker }: Keys): Promise<{ key: string; proof: string }> {
  // As broad as an operator's own proof: the worker delegates only a part of it.
  const blob = ['space/blob/add', 'space/blob/get/0/1', 'space/blob/list', 'space/blob/remove']
  const upload = ['upload/add', 'upload/get', 'upload/list', 'upload/remove']
  const abilities = [...blob, 'space/index/add', 'space/info', ...upload, 'filecoin/offer']
  const capabilities = abilities.map((can) => ({ with: space.did(), can })) as Capabilities
  const expiration = Number.POSITIVE_INFINITY
  const delegation = await delegate({ issuer: space, audience: worker, expiration, capabilities })
  const archive = await delegation.archive()
  if (archive.error) throw archive.error
  return {
    key: ed25519.format(worker),
    proof: CID.createV1(CAR.code, identity.digest(archive.ok)).toString(base64),
  }
}

// ucanto signs and verifies in JavaScript, which was a third of the service's time. Node's crypto is faster.

const toText = (bytes: Uint8Array): string => Buffer.from(bytes).toString('base64url')

/** ucanto's keys have these fields, though its types do not say so. */
type Key = { publicKey: Uint8Array; secret: Uint8Array; signatureCode?: number }

const asKey = (key: object): Key => key as Key

function toJwk(verifier: object): { kty: string; crv: string; x: string } {
  return { kty: 'OKP', crv: 'Ed25519', x: toText(asKey(verifier).publicKey) }
}

function signNatively(signer: ed25519.EdSigner): ed25519.EdSigner {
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
