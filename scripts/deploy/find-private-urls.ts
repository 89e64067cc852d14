import { BlockList, isIP } from 'node:net'

const privateRanges = new BlockList()
for (const range of [
  '0.0.0.0/8',
  '10.0.0.0/8',
  '127.0.0.0/8',
  '169.254.0.0/16',
  '172.16.0.0/12',
  '192.168.0.0/16',
  '::/127',
  'fc00::/7',
  'fe80::/10',
]) {
  const [address = '', prefix] = range.split('/')
  privateRanges.addSubnet(address, Number(prefix), familyOf(address))
}

/** An error message for each setting with a URL that a public https site could not use. No URL is quoted or called. */
export function findPrivateUrls(settings: Record<string, string>): string[] {
  return Object.entries(settings).flatMap(([name, value]) => {
    const urls = value
      .split(/[\s,]+/)
      .filter((word) => /^https?:/i.test(word) && URL.canParse(word))
      .map((word) => new URL(word))
    if (urls.some(isPrivate))
      return `${name} points at this machine or its network, which the public cannot reach.`
    if (urls.some(({ protocol }) => protocol !== 'https:')) return `${name} must be https on a public site.`
    return []
  })
}

function isPrivate({ hostname }: URL): boolean {
  const host = hostname.replace(/^\[|\]$|\.$/g, '')
  return isIP(host) ? privateRanges.check(host, familyOf(host)) : /(^|\.)(localhost|local)$/.test(host)
}

function familyOf(address: string): 'ipv4' | 'ipv6' {
  return address.includes(':') ? 'ipv6' : 'ipv4'
}
