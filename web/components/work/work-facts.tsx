import type { ReactNode } from 'react'
import type { AiNote } from '#core/file-metadata/ai-note.ts'
import type { LinkAndTraits } from '#core/work/link-and-traits.ts'
import { ExternalLink } from '#web/components/ui/external-link.tsx'
import { Fact, Facts } from '#web/components/ui/facts.tsx'

function Traits({ traits }: Required<Pick<LinkAndTraits, 'traits'>>): ReactNode {
  return (
    <section aria-label="Traits">
      <dl className="grid grid-cols-[repeat(auto-fill,minmax(8.5rem,1fr))] gap-2">
        {traits.map(({ name, value }, index) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: traits can repeat, and never move.
          <div key={index} className="min-w-0 rounded-lg border border-rule px-3 py-2">
            <dt dir="auto" className="text-xs text-faint">
              {name}
            </dt>
            <dd dir="auto" className="font-serif text-lg leading-snug">
              {value}
            </dd>
          </div>
        ))}
      </dl>
    </section>
  )
}

function MadeWithAi({ note }: { note: AiNote }): ReactNode {
  const rows = Object.entries({ Model: note.model, Prompt: note.prompt, Seed: note.seed }).filter(
    ([, text]) => text,
  )
  return (
    <section aria-label="Made with AI">
      <h2 className="eyebrow mb-1">Made with AI</h2>
      {rows.length === 0 ? (
        <p className="text-sm text-faint">The creator says so, and gives no details.</p>
      ) : (
        <Facts>
          {rows.map(([name, text]) => (
            <Fact key={name} name={name}>
              <p dir="auto" className="whitespace-pre-line">
                {text}
              </p>
            </Fact>
          ))}
        </Facts>
      )}
    </section>
  )
}

/** A work's link, traits and AI note, the same before it is registered and after. */
export function WorkFacts({ externalUrl, traits, aiNote }: LinkAndTraits & { aiNote?: AiNote }): ReactNode {
  return (
    <>
      {externalUrl && (
        <p className="text-sm">
          <ExternalLink href={externalUrl}>More at {new URL(externalUrl).host}</ExternalLink>
        </p>
      )}
      {traits?.length ? <Traits traits={traits} /> : null}
      {aiNote && <MadeWithAi note={aiNote} />}
    </>
  )
}
