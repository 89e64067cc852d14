import type { Batch, RowEdit } from '#core/batch/batch.ts'
import { batchStore } from '#web/adapters/drafts/stores.ts'

export function readBatch(batch: Batch): Batch {
  return batchStore.get(batch.id) ?? batch
}

/** `change` is given the latest state, which may be newer than the caller's. */
export function changeBatch(batch: Batch, change: (latest: Batch) => Partial<Batch>): Promise<void> {
  return batchStore.save(batch, change(readBatch(batch)))
}

export function editRow(batch: Batch, key: string, change: Partial<Omit<RowEdit, 'key'>>): void {
  void changeBatch(batch, ({ edits }) => {
    const old = edits.find((edit) => edit.key === key)
    const edit = { ...old, ...change, key, cells: { ...old?.cells, ...change.cells } }
    return { edits: [...edits.filter((each) => each !== old), edit] }
  })
}
