import type { Address, Hex } from 'viem'
import type { Problem } from '#core/base/problem.ts'
import { type Catalog, getTitle } from '#core/batch/entries.ts'
import type { BatchProblem } from '#core/batch/load-catalog.ts'
import { assetPath } from '#core/site/links.ts'
import type { Site } from '#core/site/site.ts'
import { printable } from '../base/printable.ts'

type Work = { ipId: string; url: string; title: string; file?: string; isNew: boolean; transaction?: string }

export type Result = {
  /** On chain, through this run or an earlier one. */
  works: Work[]
  /** Ready and not registered: after a dry run or a failure. */
  pending: { title: string; file?: string }[]
  problems: (Problem & { where: string })[]
}

export function toResult(
  { origin, network }: Site,
  { entries }: Catalog,
  problems: BatchProblem[],
  earlier: Map<Hex, Address>,
): Result {
  const result: Result = {
    works: [],
    pending: [],
    problems: problems.map(({ where, problem }) => ({ where, ...problem })),
  }
  for (const entry of entries) {
    const { ipId, state, record } = entry
    const named = { title: getTitle(entry), file: entry.file?.path }
    const url = ipId && origin + assetPath(network.id, ipId)
    if (ipId && url)
      result.works.push({
        ipId,
        url,
        ...named,
        isNew: ![...earlier.values()].includes(ipId),
        transaction: record?.outcome?.hash,
      })
    else if (state === 'ready' && !record?.problem) result.pending.push(named)
  }
  return result
}

export function formatResult({ works }: Result): string {
  const lines = works.map(({ title, file = '', url, isNew }) =>
    isNew
      ? `Registered “${printable(title)}”\n  ${url}`
      : `Registered before, and left as it is: ${printable(file)}\n  ${url}`,
  )
  return lines.join('\n')
}

/** JSON leaves some control characters as they are, and a terminal would obey them. */
export function formatJson(result: Result): string {
  const toEscape = (mark: string): string => `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`
  return JSON.stringify(result, null, 2).replace(/[\u007f-\u009f\u202a-\u202e\u2066-\u2069]/g, toEscape)
}
