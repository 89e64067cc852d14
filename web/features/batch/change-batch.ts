import type { Hex } from 'viem'
import type { Batch, Edit, WorkRecord } from '#core/batch/batch.ts'
import { batchStore } from '#web/adapters/drafts/batch-store.ts'

export function readBatch(batch: Batch): Batch {
  return batchStore.get(batch.id) ?? batch
}

/** `change` is given the latest state, which may be newer than the caller's. */
export function changeBatch(batch: Batch, change: (latest: Batch) => Partial<Batch>): Promise<void> {
  return batchStore.save(batch, change(readBatch(batch)))
}

export function editRow(batch: Batch, key: string, change: Partial<Omit<Edit, 'key'>>): void {
  void changeBatch(batch, ({ edits }) => {
    const old = edits.find((edit) => edit.key === key)
    const edit = { ...old, ...change, key, cells: { ...old?.cells, ...change.cells } }
    return { edits: [...edits.filter((each) => each !== old), edit] }
  })
}

export function changeRecords(batch: Batch, changes: Map<Hex, Partial<WorkRecord>>): Promise<void> {
  if (changes.size === 0) return Promise.resolve()
  return changeBatch(batch, (latest) => {
    const records = new Map(latest.records.map((record) => [record.sha256, record]))
    for (const [sha256, change] of changes)
      records.set(sha256, { sha256, asked: [], ...records.get(sha256), ...change })
    return { records: [...records.values()] }
  })
}
