import {
  type Account,
  type Address,
  type Chain,
  type Client,
  getContractAddress,
  isAddressEqual,
  type Transport,
} from 'viem'
import { deployContract, getCode, getTransactionCount } from 'viem/actions'
import { waitForReceipt } from '#chain/wait-for-receipt.ts'
import { compileRegistry } from './compile.ts'

/** Each contract, with the contracts whose addresses its constructor takes. */
const wiring = {
  ERC6551Registry: [],
  Multicall3: [],
  WIP: [],
  RoyaltyPolicyLAP: ['RoyaltyModule'],
  IPAccountImpl: [],
  IPAssetRegistry: ['ERC6551Registry', 'IPAccountImpl'],
  CoreMetadataModule: ['IPAssetRegistry'],
  CoreMetadataViewModule: ['IPAssetRegistry', 'CoreMetadataModule'],
  PILicenseTemplate: ['RoyaltyPolicyLAP', 'WIP'],
  LicenseRegistry: ['LicensingModule', 'PILicenseTemplate', 'IPAssetRegistry'],
  LicenseToken: ['LicensingModule'],
  LicensingModule: [
    'IPAssetRegistry',
    'LicenseRegistry',
    'PILicenseTemplate',
    'LicenseToken',
    'RoyaltyModule',
  ],
  IpRoyaltyVault: ['RoyaltyModule', 'RoyaltyPolicyLAP', 'WIP'],
  RoyaltyModule: [
    'IPAssetRegistry',
    'LicenseRegistry',
    'LicensingModule',
    'RoyaltyPolicyLAP',
    'WIP',
    'IpRoyaltyVault',
  ],
  SPGNFT: ['RegistrationWorkflows', 'LicenseAttachmentWorkflows', 'DerivativeWorkflows'],
  RegistrationWorkflows: ['IPAssetRegistry', 'CoreMetadataModule', 'SPGNFT'],
  LicenseAttachmentWorkflows: [
    'IPAssetRegistry',
    'CoreMetadataModule',
    'LicenseRegistry',
    'LicensingModule',
    'PILicenseTemplate',
  ],
  DerivativeWorkflows: ['IPAssetRegistry', 'CoreMetadataModule', 'LicensingModule', 'RoyaltyModule', 'WIP'],
  RoyaltyWorkflows: ['RoyaltyModule', 'RoyaltyPolicyLAP', 'WIP'],
} as const

type Name = keyof typeof wiring

export const contractNames = Object.keys(wiring) as Name[]

export type Deployment = { contracts: Record<Name, Address>; startBlock: number }

/** Contracts that have the same address on every chain that has them. */
export const canonical = {
  ERC6551Registry: '0x000000006551c19487814612e58FE06813775758',
  Multicall3: '0xcA11bde05977b3631167028862bE2a173976CA11',
} as const

/**
 * Deploys the registry by ordinary transactions. Every address is worked out from the account's nonce
 * beforehand, so contracts that refer to each other need no setter and the deployer keeps no power.
 * The account must send nothing else meanwhile.
 */
export async function deployRegistry(
  client: Client<Transport, Chain | undefined, Account>,
): Promise<Deployment> {
  const artifact = await compileRegistry()
  const from = client.account.address

  const existing: Partial<Record<Name, Address>> = {}
  for (const [name, address] of Object.entries(canonical))
    if (await getCode(client, { address })) existing[name as Name] = address

  const firstNonce = await getTransactionCount(client, { address: from, blockTag: 'pending' })
  const steps = (Object.keys(wiring) as Name[])
    .filter((name) => !existing[name])
    .map((name, index) => ({ name, nonce: firstNonce + index }))
  const predicted = steps.map(({ name, nonce }) => [name, getContractAddress({ from, nonce: BigInt(nonce) })])
  const contracts = { ...existing, ...Object.fromEntries(predicted) } as Deployment['contracts']

  const blocks: number[] = []
  for (const { name, nonce } of steps) {
    const { abi, bytecode } = artifact(name)
    const args = wiring[name].map((dependency) => contracts[dependency])
    const hash = await deployContract(client, { abi, bytecode, args, nonce, chain: client.chain ?? null })
    const failure = `Transaction ${hash} did not create ${name} at ${contracts[name]}. Deploy again.`
    const receipt = await waitForReceipt(client, { hash }).catch((cause: unknown) => {
      throw new Error(failure, { cause })
    })
    if (!receipt.contractAddress || !isAddressEqual(receipt.contractAddress, contracts[name]))
      throw new Error(failure)
    blocks.push(Number(receipt.blockNumber))
  }
  return { contracts, startBlock: Math.min(...blocks) }
}
