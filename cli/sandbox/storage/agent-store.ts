import { link, readFile, writeFile } from 'node:fs/promises'
import { AgentMessage } from '@storacha/upload-api'
import { RecordNotFound } from '@storacha/upload-api/errors'
import type { AgentMessageIndexRecord, AgentStore, UnknownLink } from '@storacha/upload-api/types'
import { CAR } from '@ucanto/transport'
import { type Disk, ignore } from './disk.ts'

/** Stores the service's messages, so that it can resume a task and answer a replay. */
export function openAgentStore(disk: Disk): AgentStore {
  async function recordsFor(
    folder: 'invocations' | 'receipts',
    task: UnknownLink,
  ): Promise<AgentMessageIndexRecord[]> {
    const body = await readFile(disk.path(folder, task.toV1().toString())).catch(ignore('ENOENT'))
    if (!body) return []
    return [...AgentMessage.index(await CAR.request.decode({ headers: {}, body: new Uint8Array(body) }))]
  }

  return {
    messages: {
      // A message holds about ten tasks. Hard links give it a name for each, atomically and without a copy.
      write: ({ source, index }) =>
        disk.withScratch(async (message) => {
          await writeFile(message, source.body)
          for (const { invocation, receipt } of index) {
            const name = (invocation ?? receipt).task.toV1().toString()
            const path = disk.path(invocation ? 'invocations' : 'receipts', name)
            await link(message, path).catch(ignore('EEXIST'))
          }
          return { ok: {} }
        }),
    },
    invocations: {
      async get(task) {
        const records = await recordsFor('invocations', task)
        const found = records.find(({ invocation }) => invocation?.task.equals(task))?.invocation
        return found ? { ok: found.invocation } : { error: new RecordNotFound() }
      },
    },
    receipts: {
      async get(task) {
        const records = await recordsFor('receipts', task)
        const found = records.find(({ receipt }) => receipt?.task.equals(task))?.receipt
        return found ? { ok: found.receipt } : { error: new RecordNotFound() }
      },
    },
  }
}
