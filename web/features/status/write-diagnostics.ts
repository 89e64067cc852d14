import { formatBytes, formatExact } from '#core/base/format.ts'
import { toProblem } from '#core/base/problem.ts'
import { tidyLine, truncate } from '#core/base/text.ts'
import type { Network } from '#core/rpc/network.ts'
import { redactUrl } from '#core/site/endpoints.ts'
import type { Service } from './use-services.ts'
import type { WalletFacts } from './use-wallet-facts.ts'

type Facts = { network: Network; services: Service[]; wallet?: WalletFacts; browser: string; now: Date }

function describeService({ name, url, isOwn, finding }: Service): string {
  const { state = 'checking', ms, problem, detail } = finding ?? {}
  const notes = [state, ms !== undefined && `${ms} ms`, problem?.code].filter(Boolean).join(', ')
  return `${name}${isOwn ? ', own' : ''}: ${redactUrl(url)} (${notes})${detail ? ` ${detail}` : ''}`
}

function describeQuota({ data, error, isPending }: WalletFacts['quota']): string {
  if (error) return toProblem(error).code
  if (data) return `${formatBytes(data.usedBytes)} of ${formatBytes(data.quotaBytes)}`
  return isPending ? 'unread' : 'not signed in'
}

function describeWallet(wallet: WalletFacts, { currency }: Network): string[] {
  const { name = 'unnamed', address, chainId, balance, quota } = wallet
  return [
    `Wallet: ${truncate(tidyLine(name), 40)}, ${address}, on network ${chainId}`,
    `Balance: ${balance === undefined ? 'unread' : `${formatExact(balance)} ${currency.symbol}`}`,
    `Quota: ${describeQuota(quota)}`,
  ]
}

/** Built from named facts alone. No error's text goes in, since it may quote an address with its key. */
export function writeDiagnostics({ network, services, wallet, browser, now }: Facts): string {
  return [
    `Colophon diagnostics, ${now.toISOString()}`,
    `Browser: ${browser}`,
    `Network: ${network.name} (${network.id}, ${network.kind})`,
    ...services.map(describeService),
    ...(wallet ? describeWallet(wallet, network) : ['Wallet: not connected']),
  ].join('\n')
}
