import type { z } from 'zod'
import { formatBytes, plural } from '#core/base/format.ts'
import {
  type ListedAddress,
  type LoggedGrant,
  listedAddressSchema,
  loggedGrantSchema,
  type Page,
  pageOf,
  usageSchema,
  type WalletUsage,
  walletUsageSchema,
} from '#core/site/operator-api.ts'
import { callOperator } from './call-operator.ts'

export type ListOptions = { limit?: string; after?: string; wallet?: string; json?: boolean }

type List<Item> = { path: string; item: z.ZodType<Item>; head: string[]; toRow(item: Item): string[] }

const toMinute = (time: string): string => time.slice(0, 16).replace('T', ' ')

const wallets: List<WalletUsage> = {
  path: 'wallets',
  item: walletUsageSchema,
  head: ['Wallet', 'Used', ''],
  toRow: ({ wallet, usedBytes, isBlocked }) => [wallet, formatBytes(usedBytes), isBlocked ? 'blocked' : ''],
}

const grants: List<LoggedGrant> = {
  path: 'grants',
  item: loggedGrantSchema,
  head: ['Granted (UTC)', 'Wallet', 'Files', 'Charged'],
  toRow: ({ grantedAt, wallet, roots, chargedBytes }) => [
    toMinute(grantedAt),
    wallet,
    String(roots.length),
    formatBytes(chargedBytes),
  ],
}

const addressList = (path: string, noun: string): List<ListedAddress> => ({
  path,
  item: listedAddressSchema,
  head: [noun, 'Since (UTC)'],
  toRow: ({ address, since }) => [address, toMinute(since)],
})

export const lists = {
  wallets,
  grants,
  blocked: addressList('blocked', 'Wallet'),
  hidden: addressList('hidden', 'Asset'),
}

function fetchPage<Item>(site: string, list: List<Item>, options: ListOptions): Promise<Page<Item>> {
  const { limit, after, wallet } = options
  return callOperator(site, { path: list.path, query: { limit, after, wallet }, schema: pageOf(list.item) })
}

function formatPage<Item>(site: string, list: List<Item>, page: Page<Item>, options: ListOptions): string {
  if (page.items.length === 0) return 'None.'
  const rows = [list.head, ...page.items.map(list.toRow)]
  const widths = list.head.map((_, column) => Math.max(...rows.map((row) => row[column]?.length ?? 0)))
  const lines = rows.map((row) => row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join('  '))
  const filter = options.wallet ? ` --wallet ${options.wallet}` : ''
  if (page.next) lines.push(`More: colophon operator ${list.path} ${site}${filter} --after ${page.next}`)
  return lines.map((line) => line.trimEnd()).join('\n')
}

export async function showList(site: string, list: List<unknown>, options: ListOptions): Promise<string> {
  const page = await fetchPage(site, list, options)
  return options.json ? JSON.stringify(page, null, 2) : formatPage(site, list, page, options)
}

export async function showUsage(site: string, options: ListOptions): Promise<string> {
  const [usage, largest, newest] = await Promise.all([
    callOperator(site, { path: 'usage', schema: usageSchema }),
    fetchPage(site, wallets, options),
    fetchPage(site, grants, options),
  ])
  if (options.json) return JSON.stringify({ ...usage, wallets: largest, grants: newest }, null, 2)

  const { today, total, walletQuotaBytes } = usage
  return [
    `Today (${today.day}, UTC): ${formatBytes(today.usedBytes)} of ${formatBytes(today.budgetBytes)}`,
    `In all: ${formatBytes(total.usedBytes)} by ${plural(total.wallets, 'wallet')}, each allowed ${formatBytes(walletQuotaBytes)}`,
    `\nLargest wallets\n${formatPage(site, wallets, largest, options)}`,
    `\nRecent grants\n${formatPage(site, grants, newest, options)}`,
  ].join('\n')
}
