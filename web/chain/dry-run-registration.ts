import {
  type Address,
  type Client,
  decodeFunctionResult,
  type Hex,
  multicall3Abi,
  RawContractError,
} from 'viem'
import { call } from 'viem/actions'
import type { MetadataPointers } from '#domain/asset.ts'
import type { Terms } from '#domain/license/terms.ts'
import type { Contracts } from '#worker/api.ts'
import { licenseAttachmentWorkflowsAbi } from './abi/workflows.ts'
import { encodeRegistration } from './encode-registration.ts'
import { encodeTogether, planRehearsal } from './rehearsal.ts'
import { withChainErrors } from './to-chain-error.ts'

type Registration = { contracts: Contracts; account: Address; metadata: MetadataPointers; terms: Terms }

/** Rejects if the registration would fail. With no `collection`, it tries making one as well. Sends nothing. */
export function dryRunRegistration(
  client: Client,
  { collection, ...registration }: Registration & { collection?: Address },
): Promise<void> {
  return withChainErrors(async () => {
    const data = await (collection
      ? runAsSigner(client, registration, collection)
      : rehearse(client, registration))
    // An address with no code "succeeds" too, but returns nothing to decode.
    decodeFunctionResult({
      abi: licenseAttachmentWorkflowsAbi,
      functionName: 'mintAndRegisterIpAndAttachPILTerms',
      data,
    })
  })
}

async function runAsSigner(client: Client, registration: Registration, collection: Address): Promise<Hex> {
  const { account } = registration
  const register = encodeRegistration({ ...registration, collection, recipient: account })
  return (await call(client, { account, ...register })).data ?? '0x'
}

async function rehearse(client: Client, registration: Registration): Promise<Hex> {
  const { contracts, account } = registration
  const { blockNumber, create, register } = await planRehearsal(client, {
    ...registration,
    recipient: account,
  })
  const both = encodeTogether({ contracts, calls: [create, register], allowFailure: true })
  const { data = '0x' } = await call(client, { account, ...both, blockNumber })

  const results = decodeFunctionResult({ abi: multicall3Abi, functionName: 'aggregate3', data })
  const failure = results.find(({ success }) => !success)
  if (failure) throw new RawContractError({ data: failure.returnData })
  return results.at(-1)?.returnData ?? '0x'
}
