import {
  type Address,
  encodeFunctionData,
  getAbiItem,
  isAddressEqual,
  parseEventLogs,
  zeroAddress,
} from 'viem'
import { ProblemError } from '#core/base/problem.ts'
import { royaltyModuleAbi } from '#core/rpc/abi/royalties.ts'
import type { Call, Contracts } from '#core/rpc/network.ts'
import { filterLogs, type LogQuery } from '#core/rpc/search-logs.ts'
import type { Site } from '#core/site/site.ts'
import type { Asset } from '#core/work/asset.ts'
import type { Purchase } from './create-payment-flow.ts'
import { getPayees } from './divide-payment.ts'
import { findPaymentObstacle } from './offer.ts'
import type { OrderOutcome } from './order.ts'
import { notPayable } from './problems.ts'

type Work = { contracts: Contracts; ipId: Address }

export function createRoyaltyPurchase({ client, network }: Site, asset: Asset): Purchase {
  const work = { contracts: network.contracts, ipId: asset.ipId }
  return {
    async check() {
      const problem = findPaymentObstacle(asset, await getPayees(client, work), network)
      if (problem) throw new ProblemError(problem)
    },
    encode: (_, { amount }) => encodeRoyalty({ ...work, amount }),
    toLogQuery: (account) => toRoyaltyLogQuery({ ...work, account }),
    explain: notPayable,
  }
}

/** Pays a work in WIP. The registry passes its ancestors' shares on. */
export function encodeRoyalty({ contracts, ipId, amount }: Work & { amount: bigint }): Call {
  return {
    to: contracts.RoyaltyModule,
    data: encodeFunctionData({
      abi: royaltyModuleAbi,
      functionName: 'payRoyaltyOnBehalf',
      args: [ipId, zeroAddress, contracts.WIP, amount],
    }),
  }
}

/** Matches any amount, so that a payment sent before the amount was edited still counts. */
export function toRoyaltyLogQuery(parameters: Work & { account: Address }): LogQuery<OrderOutcome> {
  const { contracts, account, ipId } = parameters
  const address = contracts.RoyaltyModule
  const event = getAbiItem({ abi: royaltyModuleAbi, name: 'RoyaltyPaid' })
  return {
    address,
    event,
    pick(logs) {
      const log = parseEventLogs({ abi: [event], logs: filterLogs(logs, address) }).find(
        ({ args }) => isAddressEqual(args.sender, account) && isAddressEqual(args.receiverIpId, ipId),
      )
      return log && { value: log.args.amount, hash: log.transactionHash }
    },
  }
}
