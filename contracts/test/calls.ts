import {
  type Address,
  BaseError,
  decodeErrorResult,
  decodeFunctionData,
  encodeFunctionData,
  getAddress,
  isHex,
  type Log,
  parseAbi,
  zeroAddress,
} from 'viem'
import { registrationWorkflowsAbi } from '#core/rpc/abi/workflows.ts'
import type { Call } from '#core/rpc/network.ts'
import { waitForReceipt } from '#core/transactions/wait-for-receipt.ts'
import { encodeCreateCollection } from '#core/work/collection/create-collection.ts'
import type { Creator } from '#core/work/test/creator.ts'
import { compile, compileRegistry } from '../compile.ts'
import { vectors } from './vectors.ts'

export const noConfig = {
  isSet: false,
  mintingFee: 0n,
  licensingHook: zeroAddress,
  hookData: '0x',
  commercialRevShare: 0,
  disabled: false,
  expectMinimumGroupRewardShare: 0,
  expectGroupRewardPool: zeroAddress,
} as const

export const artifact = await compileRegistry()

/**
 * Calls that the app does not make, encoded with this registry's ABIs. Against Story's contracts, they show that
 * the selectors and return shapes are the same.
 */
export function contract({ client }: Creator, name: string, address: Address) {
  const { abi } = artifact(name)
  return {
    address,
    call: (functionName: string, ...args: unknown[]): Call => ({
      to: address,
      data: encodeFunctionData({ abi, functionName, args }),
    }),
    read: (functionName: string, ...args: unknown[]) =>
      client.readContract({ address, abi, functionName, args }),
  }
}

/** The app's call to make a collection, with some settings changed. */
export function encodeCollectionWith({ contracts, address: owner }: Creator, change: object): Call {
  const abi = registrationWorkflowsAbi
  const { to, data } = encodeCreateCollection({ contracts, owner, name: 'Works', symbol: 'WORKS' })
  const [settings] = decodeFunctionData({ abi, data }).args
  return { to, data: encodeFunctionData({ abi, args: [{ ...settings, ...change }] }) }
}

const errorsAbi = [
  ...['IPAccountImpl', 'IPAssetRegistry', 'CoreMetadataModule', 'LicenseRegistry', 'LicensingModule'],
  ...['PILicenseTemplate', 'SPGNFT', 'LicenseAttachmentWorkflows', 'WIP', 'DerivativeWorkflows'],
  ...['LicenseToken', 'IpRoyaltyVault', 'RoyaltyModule', 'RoyaltyPolicyLAP', 'RoyaltyWorkflows'],
  'RoyaltyTokenDistributionWorkflows',
].flatMap((name) => artifact(name).abi.filter(({ type }) => type === 'error'))

export function errorName(data: `0x${string}`): string {
  const storysAlone = parseAbi(['error LicensingModule__RoyaltyPolicyMismatch(address, address)'])
  return decodeErrorResult({ abi: [...errorsAbi, ...storysAlone], data }).errorName
}

/** How the chain answers a call: "accepted", or the name and selector of its error. */
export async function verdict({ client, address }: Creator, call: Call, account: Address = address) {
  try {
    await client.call({ ...call, account })
    return 'accepted'
  } catch (error) {
    const data = error instanceof BaseError && error.walk((cause) => isHex(cause.data))?.data
    if (!data) throw error
    return { error: errorName(data), selector: data.slice(0, 10) }
  }
}

export async function deployStranger({ client }: Creator, name: string, ...args: unknown[]) {
  const { abi, bytecode } = (await compile(['test/Strangers.sol']))(name)
  const receipt = await waitForReceipt(client, { hash: await client.deployContract({ abi, bytecode, args }) })
  return { abi, address: getAddress(receipt.contractAddress) }
}

/** Logs as the vectors list them. A log with another topic, or other fields indexed, has no name. */
export function nameLogs(logs: Log[], addresses: Record<string, Address>): string[] {
  return logs.map(({ address, topics }) => {
    const emitter = Object.keys(addresses).find((name) => addresses[name].toLowerCase() === address)
    const event = Object.entries(vectors.events).find(
      ([, { topic0, indexed }]) => topic0 === topics[0] && indexed.length === topics.length - 1,
    )
    return `${emitter}.${event?.[0]}`
  })
}
