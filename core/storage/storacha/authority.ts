import type { Delegation, DID, Signer } from '@ucanto/interface'
import { now } from '#core/base/time.ts'

/** The worker's key, and its right to upload to one space. */
export type Authority = { signer: Signer; proof: Delegation; space: DID }

const uploadAbilities = ['space/blob/add', 'space/index/add', 'upload/add']

/** The space in which `proof` lets `signer` do all that an upload takes. */
export function findSpace(proof: Delegation, signer: Signer): DID | undefined {
  if (proof.audience.did() !== signer.did() || proof.expiration <= now()) return undefined
  return proof.capabilities
    .map((capability) => capability.with)
    .filter((resource): resource is DID => resource.startsWith('did:key:'))
    .find((space) =>
      uploadAbilities.every((ability) =>
        proof.capabilities.some((held) => held.with === space && covers(held.can, ability)),
      ),
    )
}

function covers(held: string, ability: string): boolean {
  return held.endsWith('*') ? ability.startsWith(held.slice(0, -1)) : held === ability
}
