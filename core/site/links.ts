import { type Address, getAddress, isAddress } from 'viem'
import type { Result } from '#core/base/problem.ts'
import type { Network } from '#core/rpc/network.ts'

export function assetPath(chainId: number, ipId: Address): string {
  return `/asset/${chainId}/${ipId}`
}

export function portfolioPath(chainId: number, address: Address): string {
  return `/portfolio/${chainId}/${address}`
}

/** Where a license under one of a work's terms is bought. */
export function licensePath(chainId: number, ipId: Address, termsId: bigint): string {
  return `${assetPath(chainId, ipId)}/license/${termsId}`
}

/** A token's or terms' number in a link. */
export function parseNumber(text: string): bigint | undefined {
  return /^\d{1,76}$/.test(text) ? BigInt(text) : undefined
}

export function certificatePath(chainId: number, tokenId: bigint | string): string {
  return `/license/${chainId}/${tokenId}`
}

/** An address in one case has no checksum. In mixed case, the checksum must be valid. */
export function parseAddress(text: string): Address | undefined {
  const digits = /^0x([0-9a-f]{40})$/i.exec(text.trim())?.[1]
  if (!digits) return undefined
  const address = `0x${digits === digits.toUpperCase() ? digits.toLowerCase() : digits}`
  return isAddress(address) ? getAddress(address) : undefined
}

/** Reads the `<chainId>/<address>` of a link to this site. */
export function parseLink(
  link: { chainId: string; address: string },
  network: Pick<Network, 'id' | 'name'>,
): Result<Address> {
  return checkLink(link.chainId, parseAddress(link.address), network)
}

/** `value` is what the link names on that network, if it could be read. */
export function checkLink<T>(
  chainId: string,
  value: T | undefined,
  network: Pick<Network, 'id' | 'name'>,
): Result<T> {
  if (value === undefined || !/^\d{1,16}$/.test(chainId)) {
    return {
      problem: {
        code: 'link-malformed',
        what: 'This link is not complete.',
        why: 'It should end in a network number and an address or a license’s number, and part is missing or mistyped.',
        how: 'Copy the whole link again, or ask whoever sent it.',
      },
    }
  }
  if (Number(chainId) === network.id) return { value }
  return {
    problem: {
      code: 'link-other-network',
      what: `This link is for another network (number ${chainId}).`,
      why: `This site reads ${network.name} (number ${network.id}) and cannot see other networks.`,
      how: 'Open the link on the site where the work was registered.',
    },
  }
}

/** Reads a pasted IP id, or a link to a work on this site or any other. */
export function parseAssetReference(text: string, network: Pick<Network, 'id' | 'name'>): Result<Address> {
  const [, chainId = `${network.id}`, address = ''] =
    /(?:^|\/asset\/(\w+)\/|\/(?:ipa|address)\/)(0x\w+)\/?(?:[?#].*)?$/i.exec(text.trim()) ?? []
  if (parseAddress(address)) return parseLink({ chainId, address }, network)
  return {
    problem: {
      code: 'reference-malformed',
      what: 'That is not a link to a work, or an IP id.',
      why: 'An IP id is 0x and 40 more characters, and a work’s link ends in one.',
      how: 'Copy it from the work’s own page, or empty this field.',
    },
  }
}
