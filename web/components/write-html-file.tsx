import type { ReactNode } from 'react'
import { renderToStaticMarkup } from 'react-dom/server'

/** `allow` holds the Content-Security-Policy directives for the file's own styles and fonts. */
type Parts = { head: ReactNode; styles: string; allow: string; body: ReactNode }

/** A page that stands alone. React escapes every text in it, and its policy forbids scripts and requests. */
export function writeHtmlFile({ head, styles, allow, body }: Parts): string {
  const policy = `default-src 'none'; img-src data:; ${allow}; base-uri 'none'; form-action 'none'`
  return `<!doctype html>${renderToStaticMarkup(
    <html lang="en">
      <head>
        <meta charSet="utf-8" />
        <meta httpEquiv="Content-Security-Policy" content={policy} />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        {head}
        <style>{styles}</style>
      </head>
      <body>{body}</body>
    </html>,
  )}`
}
