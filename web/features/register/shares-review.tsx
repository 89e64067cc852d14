import type { ReactNode } from 'react'
import { zeroAddress } from 'viem'
import { formatShare } from '#core/base/format.ts'
import { type CoCreator, listShares } from '#core/work/co-creators.ts'

type Props = { creator: string; coCreators: CoCreator[]; isCommercial?: boolean }

/** Addresses are shown whole, because this is the last chance to see a wrong one. */
export function SharesReview({ creator, coCreators, isCommercial }: Props): ReactNode {
  return (
    <>
      <ul className="space-y-2">
        {listShares({ name: creator, address: zeroAddress }, coCreators).map(
          ({ name, address, share }, index) => (
            <li key={address}>
              <span className="tabular-nums">{formatShare(share)}</span> {name && <bdi>{name}</bdi>}
              {index === 0 ? (
                ' (you)'
              ) : (
                <span className="block font-mono text-xs break-all text-faint">{address}</span>
              )}
            </li>
          ),
        )}
      </ul>
      {isCommercial !== undefined && (
        <p className="mt-2 text-faint">
          {isCommercial
            ? 'Each wallet gets this share of what the work earns. You cannot take a share back, and it stays with its wallet if the work is sold.'
            : 'A credit only, since this license earns nothing.'}
        </p>
      )}
    </>
  )
}
