import { formatUnits } from 'viem'

/** Every digit, for sums that someone agrees to. */
export function formatExact(amount: bigint, decimals = 18): string {
  const [whole = '0', fraction] = formatUnits(amount, decimals).split('.')
  return BigInt(whole).toLocaleString('en-US') + (fraction ? `.${fraction}` : '')
}

/** Four significant digits, for estimates and balances. A small amount never reads as zero. */
export function formatRounded(amount: bigint, direction: 'up' | 'down'): string {
  const unit = 10n ** BigInt(Math.min(Math.max(amount.toString().length - 4, 0), 16))
  const steps = direction === 'up' ? (amount + unit - 1n) / unit : amount / unit
  return formatExact(steps * unit)
}

/** `share` is percent times 1,000,000. */
export function formatShare(share: number): string {
  return `${formatUnits(BigInt(share), 6)}%`
}

export function formatBytes(bytes: number): string {
  if (bytes < 1024) return bytes === 1 ? '1 byte' : `${bytes} bytes`
  const units = ['KiB', 'MiB', 'GiB', 'TiB']
  const power = Math.min(Math.floor(Math.log2(bytes) / 10), units.length)
  return `${Number((bytes / 1024 ** power).toFixed(1))} ${units[power - 1]}`
}

/** In UTC, so that everyone who quotes a registration quotes the same day. */
export function formatDate(seconds: number): string {
  return new Date(seconds * 1000).toLocaleDateString('en-GB', { dateStyle: 'long', timeZone: 'UTC' })
}

export function formatMoment(seconds: number): string {
  return `${formatDate(seconds)} at ${new Date(seconds * 1000).toISOString().slice(11, 19)} UTC`
}

export function shorten(identifier: string): string {
  return identifier.length > 13 ? `${identifier.slice(0, 6)}…${identifier.slice(-4)}` : identifier
}

export function plural(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString('en-US')} ${count === 1 ? one : many}`
}
