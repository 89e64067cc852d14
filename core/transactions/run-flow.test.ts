import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Model } from './test/model.ts'

const events = fc.array(
  fc.constantFrom(
    ...[
      'press',
      'press',
      'press',
      'approve',
      'approve',
      'approve',
      'mine',
      'mine',
      'wait',
      'wait',
      'tick',
      'tick',
    ],
    ...[
      'approveNewest',
      'approveSilently',
      'approveAndFail',
      'decline',
      'forgetPrompt',
      'speedUp',
      'cancelInWallet',
      'drop',
      'rebroadcast',
    ],
    ...['revert', 'reorganize', 'reorganizeAndDrop', 'sendAnother', 'reload', 'toggleRpc', 'toggleChecks'],
  ),
  { maxLength: 60, size: 'max' },
)

test('whatever happens: one registration at most, no prompt before the checks, and always a way to finish', async () => {
  const reached = new Set()
  await fc.assert(
    fc.asyncProperty(events, async (sequence) => {
      const model = new Model()
      for (const event of ['press', ...sequence]) {
        await model.apply(event)
        expect(model.count('register')).toBeLessThanOrEqual(1)
        expect(model.breaches).toEqual([])
        if (model.status === 'done') expect(model.wasEverRegistered).toBe(true)
      }

      await model.recover()
      expect(model.status).toBe('done')
      expect([model.count('collection'), model.count('register')]).toEqual([1, 1])
      expect(model.breaches).toEqual([])
      for (const code of model.seen) reached.add(code)
    }),
    { seed: 4, numRuns: 1500 },
  )

  // The sequences must be rough enough to mean something.
  expect([...reached].sort()).toEqual([
    'check-failed',
    'declined',
    'prompt-unanswered',
    'reverted',
    'rpc-unreachable',
    'tx-dropped',
    'tx-replaced',
    'tx-slow',
    'tx-unreadable',
    'wallet-failed',
  ])
})
