import { z } from 'zod'
import type { Network } from '#core/rpc/network.ts'
import { addressSchema, urlSchema } from '#core/site/schemas.ts'

/** Unknown keys are dropped, so nothing else that a deployment file holds is published. */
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
  contracts: z.object({
    CoreMetadataViewModule: addressSchema,
    DerivativeWorkflows: addressSchema,
    IPAssetRegistry: addressSchema,
    LicenseAttachmentWorkflows: addressSchema,
    LicenseRegistry: addressSchema,
    LicenseToken: addressSchema,
    LicensingModule: addressSchema,
    Multicall3: addressSchema,
    PILicenseTemplate: addressSchema,
    RegistrationWorkflows: addressSchema,
    RoyaltyModule: addressSchema,
    RoyaltyPolicyLAP: addressSchema,
    RoyaltyTokenDistributionWorkflows: addressSchema,
    RoyaltyWorkflows: addressSchema,
    WIP: addressSchema,
  }),
  startBlock: z.int().min(0),
  explorerUrl: urlSchema.optional(),
  faucetUrl: urlSchema.optional(),
})
