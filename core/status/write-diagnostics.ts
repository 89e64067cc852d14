import type { Address } from 'viem'
import { formatBytes, formatExact } from '#core/base/format.ts'
import { toProblem } from '#core/base/problem.ts'
import { tidyLine, truncate } from '#core/base/text.ts'
import type { Network } from '#core/rpc/network.ts'
import type { QuotaResponse } from '#core/site/api.ts'
import { redactUrl } from '#core/site/endpoints.ts'
import type { Service } from './check-services.ts'

export type WalletInfo = {
  address: Address
  name?: string
  chainId?: number
  balance?: bigint
  /** `data` is null until this wallet has signed in. */
  quota: { data?: QuotaResponse | null; error: Error | null; isPending: boolean }
}

type Facts = { network: Network; services: Service[]; wallet?: WalletInfo; browser: string; now: Date }

function describeService({ name, url, isOwn, health }: Service): string {
  const { state = 'checking', ms, problem, detail } = health ?? {}
  const notes = [state, ms !== undefined && `${ms} ms`, problem?.code].filter(Boolean).join(', ')
  return `${name}${isOwn ? ', own' : ''}: ${redactUrl(url)} (${notes})${detail ? ` ${detail}` : ''}`
}

function describeQuota({ data, error, isPending }: WalletInfo['quota']): string {
  if (error) return toProblem(error).code
  if (data) return `${formatBytes(data.usedBytes)} of ${formatBytes(data.quotaBytes)}`
  return isPending ? 'unread' : 'not signed in'
}

function describeWallet(wallet: WalletInfo, { currency }: Network): string[] {
  const { name = 'unnamed', address, chainId, balance, quota } = wallet
  return [
    `Wallet: ${truncate(tidyLine(name), 40)}, ${address}, on network ${chainId}`,
    `Balance: ${balance === undefined ? 'unread' : `${formatExact(balance)} ${currency.symbol}`}`,
    `Quota: ${describeQuota(quota)}`,
  ]
}

/** No error message goes in, because it may quote a URL that holds a key. */
export function writeDiagnostics({ network, services, wallet, browser, now }: Facts): string {
  return [
    `Colophon diagnostics, ${now.toISOString()}`,
    `Browser: ${browser}`,
    `Network: ${network.name} (${network.id}, ${network.kind})`,
    ...services.map(describeService),
    ...(wallet ? describeWallet(wallet, network) : ['Wallet: not connected']),
  ].join('\n')
}
