import type { FileClaim, UrlGrantRequest, UrlGrantResponse } from '#core/site/api.ts'
import { siteUnreachable } from '#core/site/problems.ts'
import type { Transport } from './provider.ts'

/** Asks the site where to send each file, and gives the answers by root. */
export async function requestTargets<Target>(
  { callApi }: Pick<Transport, 'callApi'>,
  { address, files, signal }: UrlGrantRequest & { signal?: AbortSignal },
): Promise<Record<string, Target>> {
  const body: UrlGrantRequest = { address, files }
  const answer = await callApi<UrlGrantResponse<Target>>('/api/grants/urls', { body, signal })
  const toEntry = ({ root }: FileClaim, i: number): [string, Target] => {
    const target = answer?.targets?.[i]
    if (!target) throw siteUnreachable(answer)
    return [root, target]
  }
  return Object.fromEntries(files.map(toEntry))
}
