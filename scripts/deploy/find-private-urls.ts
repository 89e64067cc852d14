import ipaddr from 'ipaddr.js'

const privateRanges = ['unspecified', 'loopback', 'private', 'linkLocal', 'uniqueLocal']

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
  if (ipaddr.isValid(host)) return privateRanges.includes(ipaddr.process(host).range())
  return /(^|\.)(localhost|local)$/.test(host)
}
