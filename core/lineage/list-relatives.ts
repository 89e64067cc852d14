import type { Address } from 'viem'
import { licenseRegistryAbi } from '#core/rpc/abi/licensing.ts'
import type { Reader } from '#core/rpc/create-reader.ts'
import type { Contracts } from '#core/rpc/network.ts'

const getters = {
  ancestors: ['getParentIpCount', 'getParentIp'],
  descendants: ['getDerivativeIpCount', 'getDerivativeIp'],
} as const

/** Story's limit on ancestors. */
const maxRelatives = 1024

/** A work's ancestors or descendants, each once and the nearest first. */
export async function listRelatives(
  read: Reader,
  { contracts, ipId, side }: { contracts: Contracts; ipId: Address; side: keyof typeof getters },
): Promise<{ ipIds: Address[]; isComplete: boolean }> {
  const registry = { address: contracts.LicenseRegistry, abi: licenseRegistryAbi } as const
  const [count, get] = getters[side]
  const found = new Set<Address>()

  for (let generation = [ipId]; generation.length > 0; ) {
    const counts = await Promise.all(
      generation.map((each) => read({ ...registry, functionName: count, args: [each] })),
    )
    const slots: [Address, bigint][] = []
    for (const [at, each] of generation.entries())
      for (let index = 0n; index < (counts[at] ?? 0n) && slots.length <= maxRelatives; index++)
        slots.push([each, index])

    const named = await Promise.all(slots.map((args) => read({ ...registry, functionName: get, args })))
    generation = [...new Set(named)].filter((each) => !found.has(each))
    for (const each of generation) found.add(each)
    if (slots.length > maxRelatives || found.size > maxRelatives)
      return { ipIds: [...found], isComplete: false }
  }
  return { ipIds: [...found], isComplete: true }
}
