import { execFile } from 'node:child_process'
import { readFile } from 'node:fs/promises'
import { promisify } from 'node:util'
import { expect } from '@playwright/test'
import { portfolioPath } from '#core/site/links.ts'
import { operatorToken, test } from './support/fixtures.ts'
import { inspect } from './support/inspect.ts'
import { openOtherTool } from './support/other-tool.ts'
import { addRemixes } from './support/remixes.ts'
import { freshFile } from './support/stepper.ts'

test('a hidden work is gone from its page, portfolios, lineage, downloads, remixes and unfurls', async ({
  page,
  site,
  stepper,
}) => {
  const tool = await openOtherTool(site)
  const picture = await tool.store(await readFile('e2e/files/harbour.jpg'))
  const work = await tool.register({ title: 'Taken down', image: picture.uri }, { terms: tool.remix })
  const [remix] = await addRemixes(tool, [work], [{ title: 'Still here' }])
  await tool.visit.callApi('/api/collections', { body: { collection: tool.collection } })
  const portfolio = portfolioPath(site.network.id, tool.address)

  const operator = (verb) =>
    promisify(execFile)(process.execPath, ['dist/cli/main.js', 'operator', verb, site.url, work.ipId], {
      env: { ...process.env, COLOPHON_OPERATOR_TOKEN: operatorToken },
    })
  const unfurls = () =>
    Promise.all(
      [work.path, portfolio].map(async (path) =>
        (await (await fetch(site.url + path)).text()).includes(picture.cid),
      ),
    )
  expect(await unfurls()).toEqual([true, true])
  await operator('hide')
  expect(await unfurls()).toEqual([false, false])

  const requests = []
  page.on('request', (request) => requests.push(request.url()))
  await page.goto(work.path)
  await expect(page.locator('[data-problem=asset-hidden]')).toContainText('record on the chain still stands')
  expect(requests.filter((url) => url.includes('/api/'))).toEqual([`${site.url}/api/config`])
  await inspect(page, 'asset-hidden')

  await page.goto(`/register?parent=${work.ipId}`)
  await stepper.pick(freshFile())
  await stepper.next()
  await stepper.field('Title').fill('Another remix')
  await stepper.next()
  await expect(page.locator('[data-problem=asset-hidden]')).toBeVisible()

  await page.goto(portfolio)
  await expect(page.getByLabel('Works', { exact: true })).toContainText('Still here')
  await expect(page.locator('body')).not.toContainText('Taken down')
  await page.getByRole('button', { name: 'Lineage' }).click()
  await expect(page.locator('svg.lineage a')).toHaveCount(1)
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: 'Download portfolio' }).click(),
  ])
  const file = await readFile(await download.path(), 'utf8')
  expect(file).toContain(remix.ipId)
  expect(file).not.toContain('Taken down')
  expect(requests.filter((url) => url.includes(picture.cid))).toEqual([])

  await operator('unhide')
  await page.goto(work.path)
  await expect(page.getByRole('heading', { level: 1, name: 'Taken down' })).toBeVisible()
})
