import interUrl from '@fontsource-variable/inter/files/inter-latin-wght-normal.woff2?url'
import italicUrl from '@fontsource-variable/newsreader/files/newsreader-latin-wght-italic.woff2?url'
import serifUrl from '@fontsource-variable/newsreader/files/newsreader-latin-wght-normal.woff2?url'
import { sha256, stringToBytes } from 'viem'
import { getExportName, type PortfolioExport } from '#core/portfolio/export.ts'
import lineageStyles from '#web/components/lineage/lineage.css?inline'
import { writeHtmlFile } from '#web/components/write-html-file.tsx'
import fileStyles from './file.css?inline'
import { FileBody } from './file-body.tsx'

const faces = [
  { family: 'Inter Variable', style: 'normal', url: interUrl },
  { family: 'Newsreader Variable', style: 'normal', url: serifUrl },
  { family: 'Newsreader Variable', style: 'italic', url: italicUrl },
]

function toBase64(bytes: Uint8Array): string {
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''))
}

/** The `@font-face` rules, with the fonts inside. If one cannot be fetched, the reader's own is used. */
export async function fetchFontStyles(signal: AbortSignal): Promise<string[]> {
  const results = await Promise.allSettled(
    faces.map(async ({ family, style, url }) => {
      const response = await fetch(url, { signal })
      const uri = `data:font/woff2;base64,${toBase64(new Uint8Array(await response.arrayBuffer()))}`
      return response.ok
        ? `@font-face{font-family:"${family}";font-style:${style};font-weight:200 800;src:url(${uri})}`
        : []
    }),
  )
  return results.flatMap((result) => (result.status === 'fulfilled' ? result.value : []))
}

export function makeFile(data: PortfolioExport, fontStyles: string[] = []): File {
  const name = getExportName(data)
  // A browser hashes the styles after it has turned every line end into a line feed.
  const styles = [...fontStyles, fileStyles, lineageStyles].join('\n').replaceAll('\r', '')
  const html = writeHtmlFile({
    head: (
      <>
        <meta name="color-scheme" content="light dark" />
        <meta name="referrer" content="no-referrer" />
        <title>{`${name}: portfolio`}</title>
        {/* Without this a browser asks the gateway for /favicon.ico. */}
        <link rel="icon" href="data:," />
      </>
    ),
    styles,
    allow: `font-src data:; style-src 'sha256-${toBase64(sha256(stringToBytes(styles), 'bytes'))}'`,
    body: <FileBody data={data} />,
  })
  const words = name.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? []
  const stem = [...words.join('-')].slice(0, 40).join('')
  return new File([html], stem ? `${stem}-portfolio.html` : 'portfolio.html', { type: 'text/html' })
}
