import { type ReactNode, useState } from 'react'
import type { Address } from 'viem'
import { truncate } from '#core/base/text.ts'
import { describeWork } from '#core/lineage/describe-lineage.ts'
import type { Asset } from '#core/work/asset.ts'
import { useListings } from './use-listings.ts'

type Props = { choices: Asset[]; center: Address; onChoose: (asset: Asset) => void }

export function CenterPicker({ choices, center, onChoose }: Props): ReactNode {
  const [isUsed, setUsed] = useState(false)
  const listings = useListings(choices, isUsed)
  return (
    <label className="flex max-w-full items-center gap-3 font-medium whitespace-nowrap">
      Center on
      <select
        className="control w-64 min-w-0 truncate font-normal"
        value={center}
        onFocus={() => setUsed(true)}
        onChange={({ target }) => {
          const chosen = choices[target.selectedIndex]
          if (chosen) onChoose(chosen)
        }}
      >
        {choices.map((asset) => (
          <option key={asset.ipId} value={asset.ipId}>
            {truncate(describeWork({ ipId: asset.ipId, asset }, listings.get(asset.ipId)).title, 60)}
          </option>
        ))}
      </select>
    </label>
  )
}
