import type { UseQueryResult } from '@tanstack/react-query'
import { clsx } from 'clsx'
import { type ReactNode, useEffect } from 'react'
import { useConfig, useConnection } from 'wagmi'
import { watchConnection } from 'wagmi/actions'
import { formatRounded } from '#core/base/format.ts'
import { isBusy } from '#core/base/run.ts'
import type { CommonStep } from '#core/transactions/signer.ts'
import { Amount } from '#web/components/ui/amount.tsx'
import { Button } from '#web/components/ui/button.tsx'
import { KeepHeight } from '#web/components/ui/keep-height.tsx'
import { AccountStatus, BalanceStatus, NetworkStatus } from '#web/components/wallet/wallet-status.tsx'
import type { Runner } from '#web/hooks/use-run.ts'
import { useSite } from '#web/hooks/use-site.ts'
import { Checklist, type ChecklistRow } from './checklist.tsx'

type Props<Step extends string> = {
  runner: Runner<Step | CommonStep>
  estimate: UseQueryResult<{ cost: bigint }>
  /** What goes to other creators on top of the network's fee, in WIP. */
  fee: bigint
  feeName?: string
  /** The label of the first check, if it is not about a work's details. */
  firstCheck?: string
  /** The flow's own checks, which follow the common ones. */
  checks: ChecklistRow<Step>[]
  /** Its transactions. Once one is sent to the wallet, only the wallet can cancel it. */
  transactions: ChecklistRow<Step>[]
  action: string
  /** Whether it is too early to start. */
  isWaiting?: boolean
  onStart: () => void
  onBack: () => void
  /** Notes to read before starting. */
  children: ReactNode
}

type CostProps = Pick<Props<string>, 'estimate' | 'fee' | 'feeName'>

function Cost({ estimate, fee, feeName = 'license fee' }: CostProps): ReactNode {
  const { currency, kind } = useSite().network
  const isIdle = estimate.fetchStatus === 'idle'
  return (
    <div className="border-b border-rule pb-4">
      <h2 className="eyebrow">Network fee</h2>
      <p className="mt-1 font-serif text-2xl">
        {estimate.isSuccess && `About ${formatRounded(estimate.data.cost, 'up')} ${currency.symbol}`}
        {!estimate.isSuccess && (estimate.isError || isIdle ? 'No estimate yet' : 'Estimating…')}
      </p>
      {fee > 0n && (
        <p className="mb-1 font-serif text-2xl">
          and a <Amount wei={fee} /> {feeName}
        </p>
      )}
      <p className="text-sm text-faint">
        {kind === 'mainnet'
          ? fee > 0n && `One WIP is one ${currency.symbol}.`
          : 'In test coins, which cost nothing.'}{' '}
        Colophon takes no fee.
      </p>
    </div>
  )
}

/** The panel in which every flow is checked and signed. */
export function SignPanel<Step extends string>(props: Props<Step>): ReactNode {
  const { runner, estimate, checks, transactions, action, onStart, onBack, children } = props
  const { state, cancel, clear } = runner
  const wagmi = useConfig()
  const { address } = useConnection()
  const locked = isBusy(state)
  const canCancel = state.status === 'running' && !transactions.some(({ step }) => step === state.step)

  const stoppedAt = 'problem' in state ? state.step : undefined
  useEffect(() => {
    if (stoppedAt !== 'wallet' && stoppedAt !== 'network') return
    return watchConnection(wagmi, {
      // A connection also changes in ways that fix nothing, such as from reconnecting to connected.
      onChange: (now, before) =>
        (now.address !== before.address || now.chainId !== before.chainId) && clear(),
    })
  }, [stoppedAt, wagmi, clear])

  const onFunded = stoppedAt === 'balance' ? clear : undefined
  const balance = address && <BalanceStatus address={address} onFunded={onFunded} />
  const rows: ChecklistRow<Step | CommonStep>[] = [
    { step: 'fields', label: props.firstCheck ?? 'Details are complete' },
    { step: 'wallet', label: 'Wallet', detail: <AccountStatus locked={locked} /> },
    { step: 'network', label: 'Network', detail: <NetworkStatus /> },
    { step: 'balance', label: 'Balance covers it', detail: balance },
    ...checks,
    ...transactions,
  ]

  return (
    <section aria-label="Check and sign" className="sheet space-y-4 p-5 shadow-sheet sm:p-6">
      <KeepHeight resetKey={locked}>
        {/* The padding is room for the balance, which comes with the wallet. */}
        <div className={clsx('space-y-4', !address && 'pb-6')}>
          <Cost estimate={estimate} fee={props.fee} feeName={props.feeName} />
          <Checklist rows={rows} state={state} />
          <div className="space-y-3 border-t border-rule pt-4 text-sm leading-relaxed">{children}</div>
        </div>
      </KeepHeight>
      <div className="flex gap-3">
        <Button disabled={locked && !canCancel} onClick={canCancel ? cancel : onBack}>
          {canCancel ? 'Cancel' : 'Back'}
        </Button>
        <Button tone="primary" className="flex-1" disabled={locked || props.isWaiting} onClick={onStart}>
          {action}
        </Button>
      </div>
    </section>
  )
}
