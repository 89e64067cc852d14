import {
  type Account,
  type Address,
  type Chain,
  type Client,
  encodeDeployData,
  getContractAddress,
  type Hex,
  isAddressEqual,
  type Transport,
} from 'viem'
import { getCode, getTransactionCount, sendTransaction } from 'viem/actions'
import { waitForReceipt } from '#core/transactions/wait-for-receipt.ts'
import { compileRegistry } from './compile.ts'

/** The first constructor arguments of each workflow that mints a work and licenses it. */
const licensingArgs = ['IPAssetRegistry', 'CoreMetadataModule', 'LicensingModule'] as const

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
  SPGNFT: [
    'RegistrationWorkflows',
    'LicenseAttachmentWorkflows',
    'DerivativeWorkflows',
    'RoyaltyTokenDistributionWorkflows',
  ],
  RegistrationWorkflows: ['IPAssetRegistry', 'CoreMetadataModule', 'SPGNFT'],
  LicenseAttachmentWorkflows: [...licensingArgs, 'PILicenseTemplate'],
  DerivativeWorkflows: [...licensingArgs, 'WIP'],
  RoyaltyTokenDistributionWorkflows: [...licensingArgs, 'PILicenseTemplate', 'RoyaltyModule', 'WIP'],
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

export type Deployer = Client<Transport, Chain | undefined, Account>

type Plan = { contracts: Deployment['contracts']; steps: { name: Name; nonce: number; data: Hex }[] }

/**
 * The transactions that deploy the registry. Every address is worked out from the account's nonce
 * beforehand, so contracts that refer to each other need no setter and the deployer keeps no power.
 */
export async function planRegistry(client: Deployer): Promise<Plan> {
  const artifact = await compileRegistry()
  const from = client.account.address

  const contracts = {} as Deployment['contracts']
  for (const [name, address] of Object.entries(canonical))
    if (await getCode(client, { address })) contracts[name as Name] = address

  const firstNonce = await getTransactionCount(client, { address: from, blockTag: 'pending' })
  const missing = contractNames
    .filter((name) => !contracts[name])
    .map((name, index) => ({ name, nonce: firstNonce + index }))
  for (const { name, nonce } of missing) contracts[name] = getContractAddress({ from, nonce: BigInt(nonce) })

  const steps = missing.map(({ name, nonce }) => {
    const args = wiring[name].map((dependency) => contracts[dependency])
    return { name, nonce, data: encodeDeployData({ ...artifact(name), args }) }
  })
  return { contracts, steps }
}

/** Deploys the registry by ordinary transactions. The account must send nothing else meanwhile. */
export async function deployRegistry(
  client: Deployer,
  { onDeployed }: { onDeployed?(name: Name, address: Address): void } = {},
): Promise<Deployment> {
  const { contracts, steps } = await planRegistry(client)
  const blocks: number[] = []
  for (const { name, nonce, data } of steps) {
    const hash = await sendTransaction(client, { data, nonce, chain: client.chain ?? null })
    const { contractAddress, blockNumber } = await waitForReceipt(client, { hash })
    if (!contractAddress || !isAddressEqual(contractAddress, contracts[name]))
      throw new Error(`Transaction ${hash} did not create ${name} at ${contracts[name]}. Deploy again.`)
    blocks.push(Number(blockNumber))
    onDeployed?.(name, contracts[name])
  }
  return { contracts, startBlock: Math.min(...blocks) }
}
