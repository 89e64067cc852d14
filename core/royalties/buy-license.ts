import {
  type Address,
  encodeFunctionData,
  getAbiItem,
  type Hex,
  numberToHex,
  pad,
  parseEventLogs,
} from 'viem'
import { ProblemError } from '#core/base/problem.ts'
import { licensingModuleAbi } from '#core/rpc/abi/licensing.ts'
import type { Call, Contracts } from '#core/rpc/network.ts'
import { filterLogs, type LogQuery } from '#core/rpc/search-logs.ts'
import type { Site } from '#core/site/site.ts'
import type { Asset } from '#core/work/asset.ts'
import { getAsset } from '#core/work/get-assets.ts'
import { priceChanged } from '#core/work/register/problems.ts'
import type { Purchase } from './create-payment-flow.ts'
import { findOffer } from './offer.ts'
import type { OrderOutcome } from './order.ts'
import { notForSale } from './problems.ts'

type License = { contracts: Contracts; ipId: Address; termsId: bigint }

export function createLicensePurchase({ client, network }: Site, asset: Asset, termsId: bigint): Purchase {
  const license = { contracts: network.contracts, ipId: asset.ipId, termsId }
  return {
    async check({ amount, share }) {
      const current = (await getAsset(client, license)) ?? asset
      const { value: terms, problem } = findOffer(current, termsId, network.contracts)
      if (problem) throw new ProblemError(problem)
      if (terms.defaultMintingFee !== amount || terms.commercialRevShare !== share)
        throw new ProblemError(priceChanged)
    },
    encode: (receiver, { amount, share }) => encodeLicense({ ...license, receiver, fee: amount, share }),
    toLogQuery: (account) => toLicenseLogQuery({ ...license, account }),
    explain: notForSale,
  }
}

/** Mints one license token, for no more than `fee` and with a royalty of no more than `share`. */
export function encodeLicense(parameters: License & { receiver: Address; fee: bigint; share: number }): Call {
  const { contracts, ipId, termsId, receiver, fee, share } = parameters
  return {
    to: contracts.LicensingModule,
    data: encodeFunctionData({
      abi: licensingModuleAbi,
      functionName: 'mintLicenseTokens',
      // The chain reads a cap of 0 as no cap, so the lowest cap is 1.
      args: [ipId, contracts.PILicenseTemplate, termsId, 1n, receiver, '0x', fee || 1n, share || 1],
    }),
  }
}

export function toLicenseLogQuery(parameters: License & { account: Address }): LogQuery<OrderOutcome> {
  const { contracts, account, ipId, termsId } = parameters
  const address = contracts.LicensingModule
  const event = getAbiItem({ abi: licensingModuleAbi, name: 'LicenseTokensMinted' })
  const args = { caller: account, licensorIpId: ipId, licenseTermsId: termsId }
  return {
    address,
    event,
    topics: [account, ipId, numberToHex(termsId)].map((value) => pad(value.toLowerCase() as Hex)),
    pick(logs) {
      const [log] = parseEventLogs({ abi: [event], args, logs: filterLogs(logs, address) })
      return log && { value: log.args.startLicenseTokenId, hash: log.transactionHash }
    },
  }
}
