import type { Client } from 'viem'
import { readContract } from 'viem/actions'
import { workflowAbi } from '#core/rpc/abi/workflows.ts'
import type { Contracts } from '#core/rpc/network.ts'
import { withChainErrors } from '#core/rpc/to-chain-error.ts'
import { type ProofContracts, proofContractNames } from './format.ts'

/** The contracts that a proof names. One of them is in no setting, since nothing else calls it. */
export function getProofContracts(
  client: Client,
  { contracts }: { contracts: Contracts },
): Promise<ProofContracts> {
  return withChainErrors(async () => {
    const workflow = { address: contracts.LicenseAttachmentWorkflows, abi: workflowAbi }
    const CoreMetadataModule = await readContract(client, {
      ...workflow,
      functionName: 'CORE_METADATA_MODULE',
    })
    const all = { ...contracts, CoreMetadataModule }
    return Object.fromEntries(proofContractNames.map((name) => [name, all[name]])) as ProofContracts
  })
}
