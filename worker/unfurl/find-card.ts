import QuickLRU from 'quick-lru'
import type { Address } from 'viem'
import { waitAtMost } from '#core/base/timeout.ts'
import type { AppContext } from '../env.ts'
import { listHidden } from '../operator/hidden-assets.ts'
import type { Card } from './card.ts'
import { type CardTarget, makeCard } from './make-card.ts'

const lookupMs = 5_000
/** A person's browser reads the chain for itself, and gains little by waiting. */
const personMs = 300
const cacheMs = { withImage: 300_000, withoutImage: 20_000 }
/** Pages are outside the rate limit, and must not become a way to flood the RPC. */
const lookupsPerMinute = 600

// Values, not promises: in workerd, a request may not await another request's work.
const cache = new QuickLRU<string, { card: Card | undefined; hidden: Address[] }>({ maxSize: 1_000 })
const budget = { minute: 0, spent: 0 }

function spendBudget(): boolean {
  const minute = Math.floor(Date.now() / 60_000)
  if (minute !== budget.minute) Object.assign(budget, { minute, spent: 0 })
  return ++budget.spent <= lookupsPerMinute
}

/** A browser marks a navigation. So does a crawler that is built on one, but it names itself. */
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
  const cached = cache.get(key)
  // A card that was made before the list changed may show a work that is hidden now.
  if (cached?.hidden === hidden) return cached.card
  if (!spendBudget()) return undefined

  const card = await makeCard(c, target, hidden, AbortSignal.timeout(lookupMs)).catch(() => undefined)
  cache.set(key, { card, hidden }, { maxAge: card?.image ? cacheMs.withImage : cacheMs.withoutImage })
  return card
}

/** Undefined on any failure. A lookup that takes too long continues, and fills the cache for the next visitor. */
export function findCard(c: AppContext, target: CardTarget): Promise<Card | undefined> {
  const lookup = lookUp(c, target)
  c.executionCtx.waitUntil(lookup)
  // The extra time lets a lookup return a title after its picture has timed out.
  return waitAtMost(isPerson(c) ? personMs : lookupMs + 250, lookup)
}
