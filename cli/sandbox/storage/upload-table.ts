import { RecordNotFound } from '@storacha/upload-api/errors'
import type { CARLink, DID, UnknownLink, UploadListItem, UploadTable } from '@storacha/upload-api/types'
import { parseLink } from '@ucanto/core'
import { type Disk, openTable } from './disk.ts'

type Row = { root: string; shards: string[]; insertedAt: string; updatedAt: string }

/** The roots of the one space, each with its shards. The service lets no other space add one. */
export function openUploadTable(disk: Disk, ownSpace: DID): UploadTable {
  const table = openTable<Row>(disk, 'uploads')
  const keyOf = (root: UnknownLink): string => root.toV1().toString()
  const find = async (space: DID, root: UnknownLink): Promise<Row | undefined> =>
    space === ownSpace ? table.get(keyOf(root)) : undefined

  return {
    async upsert({ space, root, shards = [] }) {
      const old = await find(space, root)
      const updatedAt = new Date().toISOString()
      const row = {
        root: root.toString(),
        shards: [...new Set([...(old?.shards ?? []), ...shards.map(String)])],
        insertedAt: old?.insertedAt ?? updatedAt,
        updatedAt,
      }
      await table.put(keyOf(root), row)
      return { ok: toItem(row) }
    },
    async get(space, root) {
      const row = await find(space, root)
      return row ? { ok: toItem(row) } : { error: new RecordNotFound() }
    },
    async remove(space, root) {
      const row = await find(space, root)
      if (!row) return { error: new RecordNotFound() }
      await table.delete(keyOf(root))
      return { ok: toItem(row) }
    },
    async list(space, options) {
      const { rows, ...next } = space === ownSpace ? await table.page(options) : { rows: [] }
      return { ok: { ...next, size: rows.length, results: rows.map(toItem) } }
    },
    exists: async (space, root) => ({ ok: (await find(space, root)) !== undefined }),
    async inspect(root) {
      const row = await find(ownSpace, root)
      return { ok: { spaces: row ? [{ did: ownSpace, insertedAt: row.insertedAt }] : [] } }
    },
  }
}

function toItem(row: Row): UploadListItem & { shards: CARLink[] } {
  return { ...row, root: parseLink(row.root), shards: row.shards.map((shard): CARLink => parseLink(shard)) }
}
