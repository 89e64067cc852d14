import type { D1PreparedStatement } from '@cloudflare/workers-types'
import { z } from 'zod'
import { wholeNumber } from '#core/settings/fields.ts'
import type { Page } from '#core/site/operator-api.ts'

export type PageQuery = { limit: number; after?: string }

/** `cursor` is the form of one list's `after`. */
export function pageQuery(cursor: RegExp): z.ZodType<PageQuery> {
  return z.object({
    limit: wholeNumber(1, 1000).default(50),
    after: z.string().regex(cursor, "must be an earlier page's `next`").optional(),
  })
}

/** The statement must give each row a `cursor`. Its parameters are `values`, and then its LIMIT. */
export async function readPage<Row, Item>(
  statement: D1PreparedStatement,
  values: unknown[],
  limit: number,
  toItem: (row: Row) => Item,
): Promise<Page<Item>> {
  // One extra row tells whether more follow.
  const { results } = await statement.bind(...values, limit + 1).all<Row & { cursor: string | number }>()
  const rows = results.slice(0, limit)
  return { items: rows.map(toItem), next: results.length > limit ? String(rows.at(-1)?.cursor) : null }
}
