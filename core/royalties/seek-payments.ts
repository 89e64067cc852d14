// The events by which a purchase or a payment is known, whatever transaction it came in.

import {
  type Address,
  getAbiItem,
  type Hash,
  isAddressEqual,
  type Log,
  numberToHex,
  pad,
  parseEventLogs,
} from 'viem'
import { licensingModuleAbi } from '#core/rpc/abi/licensing.ts'
import { royaltyModuleAbi } from '#core/rpc/abi/royalties.ts'
import type { Contracts } from '#core/rpc/network.ts'
import type { Sought } from '#core/rpc/search-logs.ts'

/** `value` is the license's number, or the amount paid. */
export type Paid = { value: bigint; hash: Hash }

type Payer = { contracts: Contracts; account: Address; ipId: Address }

const from = (address: Address, logs: Log[]): Log[] =>
  logs.filter((log) => isAddressEqual(log.address, address))

export function seekPurchase({
  contracts,
  account,
  ipId,
  termsId,
}: Payer & { termsId: bigint }): Sought<Paid> {
  const address = contracts.LicensingModule
  const event = getAbiItem({ abi: licensingModuleAbi, name: 'LicenseTokensMinted' })
  const args = { caller: account, licensorIpId: ipId, licenseTermsId: termsId }
  return {
    address,
    event,
    topics: [account, ipId, numberToHex(termsId)].map((value) => pad(value.toLowerCase() as Hash)),
    pick(logs) {
      const [log] = parseEventLogs({ abi: [event], args, logs: from(address, logs) })
      return log && { value: log.args.startLicenseTokenId, hash: log.transactionHash }
    },
  }
}

/** Of any amount: one from before an edit still counts. */
export function seekRoyalty({ contracts, account, ipId }: Payer): Sought<Paid> {
  const address = contracts.RoyaltyModule
  const event = getAbiItem({ abi: royaltyModuleAbi, name: 'RoyaltyPaid' })
  return {
    address,
    event,
    pick(logs) {
      const log = parseEventLogs({ abi: [event], logs: from(address, logs) }).find(
        ({ args }) => isAddressEqual(args.sender, account) && isAddressEqual(args.receiverIpId, ipId),
      )
      return log && { value: log.args.amount, hash: log.transactionHash }
    },
  }
}
