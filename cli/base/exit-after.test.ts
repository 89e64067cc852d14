import { execFile } from 'node:child_process'
import { promisify } from 'node:util'
import { expect, test } from 'vitest'
import { storageError } from '#core/storage/problems.ts'
import { CommandError, ServiceError } from './command-error.ts'
import { describeFailure } from './exit-after.ts'

test("the user's mistakes exit with 1 and a service's with 2, and only a bug shows its stack", () => {
  const bug = new TypeError('x is not a function')
  expect(describeFailure(new CommandError('Mine.'))).toEqual({ report: 'Mine.', exitCode: 1 })
  expect(describeFailure(new ServiceError('Theirs.'))).toEqual({ report: 'Theirs.', exitCode: 2 })
  expect(describeFailure(storageError('file-vanished')).exitCode).toBe(1)
  expect(describeFailure(bug)).toEqual({ report: bug, exitCode: 1 })

  const error = storageError('storage-full')
  const { what, why, how } = error.problem
  expect(describeFailure(error)).toEqual({ report: `${what}\n${why}\n${how}`, exitCode: 2 })
})

test('a long output reaches a pipe whole', async () => {
  const module = new URL('exit-after.ts', import.meta.url)
  const script = `const { exitAfter } = await import('${module}')
    await exitAfter(Promise.resolve(console.log('a'.repeat(900_000))))`
  const { stdout } = await promisify(execFile)(process.execPath, [
    '--import',
    'tsx',
    '--input-type=module',
    '-e',
    script,
  ])
  expect(stdout).toHaveLength(900_001)
})
