import { CID } from 'multiformats/cid'
import { parseUri } from '#core/storage/gateway/parse-uri.ts'
import { copyCid } from './dag/block.ts'

/** The longest that a grant accepts. It also fits in a file's name. */
const maxCidLength = 128

/** What a stranger's link names on IPFS, read as the page reads it. The root is encoded again from its bytes. */
export function parseIpfsLink(uri: string): { root: CID; path: string } | undefined {
  const source = parseUri(uri)
  if (source?.kind !== 'ipfs') return undefined
  const root = copyCid(CID.parse(source.cid))
  if (`${root}`.length > maxCidLength) return undefined
  return { root, path: decodeURIComponent(source.path.slice(1)) }
}
