import { html } from 'hono/html'

/** What a link shows when it is pasted into a chat or a post. */
export type Card = { title: string; description: string; image?: string }

const siteCard: Card = {
  title: 'Colophon',
  description: 'Register a creative work, set its license and share it, with your own wallet.',
}

/** The app's page with a card's tags, or else with the site's own. `html` escapes every value. */
export async function fillPage(page: string, url: URL, card: Card | undefined): Promise<string> {
  const { title, description, image = `${url.origin}/card.png` } = card ?? siteCard
  const tags = await html`
    <meta property="og:type" content="website" />
    <meta property="og:site_name" content="Colophon" />
    <meta property="og:url" content="${url.href}" />
    <meta property="og:title" content="${title}" />
    <meta property="og:description" content="${description}" />
    <meta property="og:image" content="${image}" />
    <meta property="og:image:alt" content="${card?.image ? title : siteCard.title}" />
    <meta name="twitter:card" content="summary_large_image" />
    <meta name="twitter:title" content="${title}" />
    <meta name="twitter:description" content="${description}" />
    <meta name="twitter:image" content="${image}" />`
  const heading = card && (await html`<title>${title} · Colophon</title>`)
  // A function, because a replacement string would give meaning to a `$` in a stranger's title.
  return page.replace(/<title>[^<]*<\/title>/, (original) => `${heading ?? original}${tags}`)
}
