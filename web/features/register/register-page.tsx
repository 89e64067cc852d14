import { type ReactNode, useMemo } from 'react'
import { Link, Redirect, useSearchParams } from 'wouter'
import { assetPath, parseAddress } from '#core/site/links.ts'
import { type Draft, isRegistered } from '#core/work/draft.ts'
import { maxParents } from '#core/work/remix/remix.ts'
import { buttonClass } from '#web/components/ui/button.tsx'
import { Loading } from '#web/components/ui/loading.tsx'
import { WalletProvider } from '#web/components/wallet/wallet-provider.tsx'
import { startDraft, useDrafts } from '#web/hooks/use-drafts.ts'
import { useSite } from '#web/hooks/use-site.ts'
import { Stepper } from './stepper.tsx'

function Registered({ draft, isReviewing }: { draft: Draft; isReviewing: boolean }): ReactNode {
  if (!draft.outcome) return null
  const path = assetPath(draft.chainId, draft.outcome.ipId)
  if (isReviewing) return <Redirect replace to={path} state={{ draftId: draft.id }} />
  // Earlier steps are reached by the browser's Back button, which a redirect would trap.
  return (
    <div className="py-20 text-center">
      <h1 className="text-4xl">This work is registered.</h1>
      <Link href={path} className={`mt-8 ${buttonClass({ tone: 'primary' })}`}>
        See its page
      </Link>
    </div>
  )
}

function OpenDraft({ id }: { id: string }): ReactNode {
  const site = useSite()
  const [search] = useSearchParams()
  const { all } = useDrafts()
  const blank = useMemo(() => startDraft(site, id), [site, id])
  if (!all) return <Loading>Opening…</Loading>

  const parents = [...new Set(search.getAll('parent').flatMap((text) => parseAddress(text) ?? []))].slice(
    0,
    maxParents,
  )
  const draft = all.find((each) => each.id === id) ?? { ...blank, parents: parents.map((ipId) => ({ ipId })) }
  const step = search.get('step')
  return isRegistered(draft) ? (
    <Registered draft={draft} isReviewing={step === 'review'} />
  ) : (
    <Stepper draft={draft} asked={step} />
  )
}

/** Every draft has an address of its own, which is how a reload finds it. */
function ChooseDraft(): ReactNode {
  const [search] = useSearchParams()
  const id = search.get('draft')
  const { closed } = useDrafts()
  if (id && !closed.includes(id) && /^[\w-]{1,64}$/.test(id)) return <OpenDraft key={id} id={id} />
  const named = new URLSearchParams(search)
  named.set('draft', crypto.randomUUID())
  named.delete('step')
  return <Redirect replace to={`/register?${named}`} />
}

export function RegisterPage(): ReactNode {
  return (
    <WalletProvider>
      <ChooseDraft />
    </WalletProvider>
  )
}
