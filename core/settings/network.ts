import { z } from 'zod'
import type { Contracts, Network } from '#core/rpc/network.ts'
import { networks } from '#core/rpc/networks.ts'
import { addressSchema, urlSchema } from '#core/site/schemas.ts'

const contractsShape = Object.fromEntries(
  Object.keys(networks.story.contracts).map((name) => [name, addressSchema]),
)

/** Unknown keys are dropped, so nothing else in a deployment file is published. */
export const networkSchema: z.ZodType<Network> = z.object({
  id: z.int().positive(),
  name: z.string().min(1),
  kind: z.enum(['sandbox', 'testnet', 'mainnet']),
  rpcUrl: urlSchema,
  currency: z.object({
    name: z.string().min(1),
    symbol: z.string().min(1),
    decimals: z.int().min(0).max(36),
  }),
  contracts: z.object(contractsShape as Record<keyof Contracts, typeof addressSchema>),
  startBlock: z.int().min(0),
  explorerUrl: urlSchema.optional(),
  faucetUrl: urlSchema.optional(),
})
