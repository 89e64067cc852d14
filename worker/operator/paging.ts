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

/** The statement gives each row a `cursor`, and asks for one row more than `limit`, to tell if more follow. */
export async function readPage<Row, Item>(
  statement: D1PreparedStatement,
  limit: number,
  toItem: (row: Row) => Item,
): Promise<Page<Item>> {
  const { results } = await statement.all<Row & { cursor: string | number }>()
  const rows = results.slice(0, limit)
  return { items: rows.map(toItem), next: results.length > limit ? String(rows.at(-1)?.cursor) : null }
}
