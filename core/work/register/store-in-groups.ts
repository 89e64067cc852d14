import pLimit from 'p-limit'
import { type ProblemError, toProblem } from '#core/base/problem.ts'
import type { ReportProgress, Run, StepOptions } from '#core/base/run.ts'
import { getCapabilities } from '#core/storage/capabilities.ts'
import type { StorageContext, StorageStep } from '#core/storage/store-files.ts'
import { measureWork, type NewWork, type StoredWork } from './new-work.ts'
import { type PreparedWork, prepareWork, storeWorks } from './store-works.ts'

type Options = StepOptions & {
  onStored(stored: Map<NewWork, StoredWork>): Promise<void>
  onFailed(work: NewWork, error: ProblemError): Promise<void>
}

const maxGroupBytes = 64 * 2 ** 20

/** Whether the error is about one work's files, and says nothing of the others. */
function isWorkError(error: unknown): error is ProblemError {
  return /^(file|stored-file|cover|location|parameters)-/.test(toProblem(error).code)
}

const measureAll = (works: NewWork[]): number => works.reduce((sum, work) => sum + measureWork(work), 0)

/** Progress is saved after each group, so a group is the most that a reload can lose. */
function toGroups(works: NewWork[], maxFiles: number): NewWork[][] {
  const groups: NewWork[][] = []
  for (const work of works) {
    const group = groups.at(-1)
    const files = group?.reduce((sum, { extras = [] }) => sum + 2 + extras.length, 0) ?? 0
    if (group && files < maxFiles && measureAll(group) < maxGroupBytes) group.push(work)
    else groups.push([work])
  }
  return groups
}

/** Stores many works in bounded memory, under one progress bar. A work whose own files fail does not stop the rest. */
export async function storeInGroups(
  context: StorageContext,
  works: NewWork[],
  options: Options,
): Promise<void> {
  const { signal, report, onStored, onFailed } = options

  async function fail(work: NewWork, error: unknown): Promise<undefined> {
    if (signal.aborted || !isWorkError(error)) throw error
    await onFailed(work, error)
  }

  function prepare(group: NewWork[] = []): Promise<PreparedWork[]> {
    const prepared = pLimit(3)
      .map(group, (work) =>
        prepareWork(context, work, { signal, report() {} }).catch((error) => fail(work, error)),
      )
      .then((all) => all.filter((each) => each !== undefined))
    // If the group before it fails, nobody awaits this one.
    prepared.catch(() => {})
    return prepared
  }

  /** A group that fails because of one work is halved until that work is alone. */
  async function store(group: PreparedWork[], run: Run<StorageStep>): Promise<void> {
    const [first, second] = group
    if (!first) return
    try {
      await onStored(await storeWorks(context, group, run))
    } catch (error) {
      if (!second || signal.aborted || !isWorkError(error)) return fail(first.work, error)
      const half = Math.ceil(group.length / 2)
      for (const part of [group.slice(0, half), group.slice(half)]) await store(part, run)
    }
  }

  const groups = toGroups(works, getCapabilities(context.site.storage).filesPerGroup)
  const totalBytes = measureAll(works)
  const done = { works: 0, bytes: 0 }
  let fraction = 0
  let next = prepare(groups[0])

  for (const [index, group] of groups.entries()) {
    const bytes = measureAll(group)
    const text = `${done.works.toLocaleString('en-US')} of ${works.length.toLocaleString('en-US')} stored`
    const reportUpload: ReportProgress = (activity) => {
      if (activity.fraction === undefined) return report(activity)
      fraction = Math.max(fraction, (done.bytes + bytes * activity.fraction) / totalBytes)
      // The time left would be this group's alone.
      const pace = groups.length === 1 ? activity.pace : activity.pace?.replace(/, about.*|^Finishing…/, '')
      report({ ...activity, text, fraction, pace })
    }
    const reportText: ReportProgress = (activity) => activity.fraction ?? report(activity)

    reportUpload({ text, fraction: 0 })
    const prepared = await next
    next = prepare(groups[index + 1])
    await store(prepared, {
      signal,
      step: async (step, action) => action(step === 'upload' ? reportUpload : reportText),
    })
    done.works += group.length
    done.bytes += bytes
  }
}
