import type { ReactNode } from 'react'
import { formatExact } from '#domain/format.ts'

const times = ['once', 'twice', 'three times', 'four times', 'five times']

export function Prompts({
  signIn,
  collection,
  fee,
}: {
  signIn: boolean
  collection: boolean
  fee: bigint
}): ReactNode {
  const prompts = [
    signIn && 'to sign in, which is free and lets you store files',
    collection && 'to create your own collection, needed only once',
    fee > 0n && 'to turn coins into WIP, unless you hold enough',
    fee > 0n && `to allow a payment of exactly ${formatExact(fee)} WIP`,
    'to register this work',
  ].filter((prompt) => prompt !== false)
  if (prompts.length === 1) return <p>Your wallet will ask you once, {prompts[0]}.</p>
  return (
    <div>
      <p>
        Your wallet will ask you {fee > 0n && 'up to '}
        {times[prompts.length - 1]}:
      </p>
      <ol className="mt-1 list-decimal pl-5">
        {prompts.map((prompt) => (
          <li key={prompt}>{prompt}</li>
        ))}
      </ol>
    </div>
  )
}
