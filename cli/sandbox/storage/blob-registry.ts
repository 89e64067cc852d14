import { EntryExists, EntryNotFound } from '@storacha/upload-api/blob'
import type { BlobAPI } from '@storacha/upload-api/types'
import { parseLink } from '@ucanto/core'
import * as Digest from 'multiformats/hashes/digest'
import { sha256 } from 'multiformats/hashes/sha2'
import { type BlobName, nameOf, openBlobs } from './blobs.ts'
import { type Disk, openTable } from './disk.ts'

type Row = BlobName & { cause: string; insertedAt: string }

/** The blobs of the one space. Anyone can make a space of their own and ask about it; it is empty. */
export function openBlobRegistry(disk: Disk, ownSpace: string): BlobAPI.Registry {
  const table = openTable<Row>(disk, 'registry')
  const blobs = openBlobs(disk)
  const find = async (space: string, digest: { digest: Uint8Array }): Promise<Row | undefined> =>
    space === ownSpace && digest.digest.length === 32 ? table.get(nameOf(digest)) : undefined

  return {
    async find(space, digest) {
      const row = await find(space, digest)
      return row ? { ok: toEntry(row) } : { error: new EntryNotFound() }
    },
    async register({ space, blob, cause }) {
      if (await find(space, blob.digest)) return { error: new EntryExists() }
      const name = nameOf(blob.digest)
      const insertedAt = new Date().toISOString()
      await table.put(name, { name, size: blob.size, cause: cause.toString(), insertedAt })
      return { ok: {} }
    },
    async deregister({ space, digest }) {
      const row = await find(space, digest)
      if (!row) return { error: new EntryNotFound() }
      await blobs.delete(row)
      await table.delete(row.name)
      return { ok: {} }
    },
    async entries(space, options) {
      const { rows, ...next } = space === ownSpace ? await table.page(options) : { rows: [] }
      return { ok: { ...next, size: rows.length, results: rows.map(toEntry) } }
    },
  }
}

function toEntry({ name, size, cause, insertedAt }: Row): BlobAPI.Entry {
  return {
    blob: { digest: Digest.create(sha256.code, Buffer.from(name, 'hex')), size },
    cause: parseLink(cause),
    insertedAt: new Date(insertedAt),
  }
}
