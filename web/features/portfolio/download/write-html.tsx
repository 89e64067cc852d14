import { renderToStaticMarkup } from 'react-dom/server'
import { sha256, stringToBytes } from 'viem'
import lineageStyles from '#web/components/lineage/lineage.css?inline'
import { toBase64 } from './base64.ts'
import { type Edition, nameEdition } from './edition.ts'
import fileStyles from './file.css?inline'
import { FileBody } from './file-body.tsx'

function writeStyles({ fonts }: Edition): string {
  const faces = fonts.map(
    ({ family, style, uri }) =>
      `@font-face{font-family:"${family}";font-style:${style};font-weight:200 800;src:url(${uri})}`,
  )
  // A browser hashes the styles after it has made every line end a line feed.
  return [...faces, fileStyles, lineageStyles].join('\n').replaceAll('\r', '')
}

/** The whole file. React escapes every text in it, and its own policy forbids any script and any request. */
export function writeHtml(edition: Edition): string {
  const styles = writeStyles(edition)
  const policy = [
    "default-src 'none'",
    'img-src data:',
    'font-src data:',
    `style-src 'sha256-${toBase64(sha256(stringToBytes(styles), 'bytes'))}'`,
    "base-uri 'none'",
    "form-action 'none'",
  ]
  return `<!doctype html>${renderToStaticMarkup(
    <html lang="en">
      <head>
        <meta charSet="utf-8" />
        <meta httpEquiv="Content-Security-Policy" content={policy.join('; ')} />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta name="color-scheme" content="light dark" />
        <meta name="referrer" content="no-referrer" />
        <title>{`${nameEdition(edition)}: portfolio`}</title>
        {/* Without this a browser asks the gateway for /favicon.ico. */}
        <link rel="icon" href="data:," />
        <style>{styles}</style>
      </head>
      <FileBody edition={edition} />
    </html>,
  )}`
}
