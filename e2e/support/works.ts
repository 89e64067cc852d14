import { readFile } from 'node:fs/promises'
import { expect } from '@playwright/test'
import { parseAbiItem } from 'viem'

const transfer = parseAbiItem(
  'event Transfer(address indexed from, address indexed to, uint256 indexed tokenId)',
)

/** The collection of each token that the wallet has received, oldest first. */
export async function listTokenCollections({ client }, { address }) {
  const logs = await client.getLogs({ event: transfer, args: { to: address }, fromBlock: 0n, strict: true })
  return logs.map((log) => log.address)
}

/** The work's page opens with verified metadata, and hands over the very bytes that were registered. */
export async function expectWhole(page, site, { ipId, title, buffer }) {
  await page.goto(`/asset/${site.network.id}/${ipId}`)
  await expect(page.getByRole('heading', { level: 1, name: title })).toBeVisible()
  await expect(page.getByText('Verified.', { exact: true })).toBeVisible()
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByText('Download the original').click(),
  ])
  expect((await readFile(await download.path())).equals(buffer)).toBe(true)
}
