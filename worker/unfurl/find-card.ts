import type { Address } from 'viem'
import type { AppContext } from '../env.ts'
import { listHidden } from '../operator/hidden-assets.ts'
import type { Card } from './card.ts'
import { type CardTarget, makeCard } from './make-card.ts'

const lookupMs = 5_000
/** A person's browser reads the chain for itself, and gains little by waiting. */
const personMs = 300
const keepMs = { whole: 300_000, lacking: 20_000 }
const maxKept = 1_000
/** Pages are outside the rate limit, and must not become a way to flood the RPC. */
const lookupsPerMinute = 600

// Values and not promises of them: a Worker's request may not wait on another request's work.
const kept = new Map<string, { card: Card | undefined; hidden: Address[]; expiresAt: number }>()
const budget = { minute: 0, spent: 0 }

function spendBudget(): boolean {
  const minute = Math.floor(Date.now() / 60_000)
  if (minute !== budget.minute) Object.assign(budget, { minute, spent: 0 })
  return ++budget.spent <= lookupsPerMinute
}

function keep(key: string, card: Card | undefined, hidden: Address[]): void {
  kept.delete(key)
  kept.set(key, { card, hidden, expiresAt: Date.now() + (card?.image ? keepMs.whole : keepMs.lacking) })
  const [oldest = key] = kept.keys()
  if (kept.size > maxKept) kept.delete(oldest)
}

/** A browser marks a navigation. So do the unfurlers that are built on one, but they also name themselves. */
function isPerson({ req }: AppContext): boolean {
  const agent = req.header('User-Agent') ?? ''
  const isBrowser =
    req.header('Sec-Fetch-Dest') === 'document' || req.header('Upgrade-Insecure-Requests') === '1'
  return isBrowser && !/bot\b|crawl|spider|preview|externalhit/i.test(agent)
}

async function lookUp(c: AppContext, target: CardTarget): Promise<Card | undefined> {
  const { kind, address, hints } = target
  const key = [kind, address, ...hints.map(({ collection, block }) => `${collection}-${block}`)].join()
  const hidden = await listHidden(c)
  const known = kept.get(key)
  // A card that was made before the list changed may show a work that is hidden now.
  if (known?.hidden === hidden && known.expiresAt > Date.now()) return known.card
  if (!spendBudget()) return undefined

  const card = await makeCard(c, target, hidden, AbortSignal.timeout(lookupMs)).catch(() => undefined)
  keep(key, card, hidden)
  return card
}

/** Undefined on any failure. A lookup that outlasts the wait goes on, for the next visitor's sake. */
export function findCard(c: AppContext, target: CardTarget): Promise<Card | undefined> {
  const lookup = lookUp(c, target)
  c.executionCtx.waitUntil(lookup)
  // The lookup has a moment past its limit, to give a title whose picture did not come in time.
  const waitMs = isPerson(c) ? personMs : lookupMs + 250
  return Promise.race([lookup, new Promise<undefined>((resolve) => setTimeout(resolve, waitMs))])
}
