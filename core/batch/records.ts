import type { Hex } from 'viem'
import type { Site } from '#core/site/site.ts'
import { findRegistrations, type RegistrationRequest } from '#core/work/register/find-registrations.ts'
import type { Batch, WorkRecord } from './batch.ts'

/** The records with these changes, by the file's SHA-256. */
export function changeRecords(
  batch: Batch,
  changes: Iterable<[Hex, (record: WorkRecord) => Partial<WorkRecord>]>,
): Pick<Batch, 'records'> {
  const records = new Map(batch.records.map((record) => [record.sha256, record]))
  for (const [sha256, change] of changes) {
    const record = records.get(sha256) ?? { sha256, asked: [] }
    records.set(sha256, { ...record, ...change(record) })
  }
  return { records: [...records.values()] }
}

export function listRequests(records: WorkRecord[]): (RegistrationRequest & { id: Hex; title: string })[] {
  return records.flatMap(({ sha256: id, asked }) => asked.map((request) => ({ ...request, id })))
}

/** For `watchReorgs`: a lost attempt may have been mined, or a block replaced. */
export async function findBatchChange(site: Site, batch: Batch): Promise<Partial<Batch> | undefined> {
  // An open attempt is finished by its own run.
  if (batch.attempt) return undefined
  const registrations = await findRegistrations(site, listRequests(batch.records))
  const outcomes = new Map(registrations.map(({ id, ipId, title }) => [id, { ipId, title }]))
  const changed = batch.records.filter(({ sha256, outcome }) => outcomes.get(sha256)?.ipId !== outcome?.ipId)
  if (changed.length === 0) return undefined
  return changeRecords(
    batch,
    changed.map(({ sha256 }) => [sha256, () => ({ outcome: outcomes.get(sha256) })]),
  )
}
