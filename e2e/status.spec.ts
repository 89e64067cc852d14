import { readFile } from 'node:fs/promises'
import { expect } from '@playwright/test'
import { listen } from '#cli/process/listen.ts'
import { test } from './support/fixtures.ts'
import { inspect } from './support/inspect.ts'
import { openOtherTool } from './support/other-tool.ts'
import { files } from './support/stepper.ts'

const cors = {
  'Access-Control-Allow-Origin': '*',
  'Access-Control-Allow-Headers': 'Authorization, Content-Type',
}
const service = (page, name) => page.getByRole('listitem', { name, exact: true })

async function copyDiagnostics(page) {
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write'])
  await page.getByRole('button', { name: 'Copy diagnostics' }).click()
  await expect(page.getByText('Copied', { exact: true })).toBeAttached()
  return page.evaluate(() => navigator.clipboard.readText())
}

test('the page shows the wallet and each service, and says what is wrong with any', async ({
  page,
  site,
  wallet,
  stepper,
}) => {
  await wallet.setBalance('0')
  await page.goto('/')
  await page.getByRole('contentinfo').getByRole('link', { name: 'Status' }).click()
  await expect(page.getByText('Every service is answering.')).toBeVisible()
  await expect(service(page, 'Network (RPC)')).toContainText(
    `Latest block ${await site.client.getBlockNumber({ cacheTime: 0 })}.`,
  )
  await expect(page.getByText(/^[\d,]+ ms$/)).toHaveCount(4)

  await stepper.connect()
  await expect(stepper.problem('low-funds')).toBeVisible()
  await stepper.button('Add practice funds').click()
  await expect(stepper.problem('low-funds')).toBeHidden()
  await stepper.button('Sign in').click()
  await expect(page.getByText('0 bytes of 5 GiB used')).toBeVisible()
  expect(wallet.prompts).toEqual(['personal_sign'])
  await inspect(page, 'status')

  wallet.chainId = 1
  await wallet.emit('chainChanged', '0x1')
  await expect(stepper.problem('wrong-network')).toBeVisible()
  for (const url of [
    site.network.rpcUrl,
    `${site.storage.url}/**`,
    `${site.gateways[0]}/**`,
    '**/api/session',
  ])
    await page.route(url, (route) => route.abort())
  await stepper.button('Check again').click()
  await expect(page.getByText('4 services are failing.')).toBeVisible()
  for (const [name, code] of [
    ['Network (RPC)', 'rpc-unreachable'],
    ['This site (worker)', 'worker-unreachable'],
    ['Storage', 'storage-unreachable'],
    ['Gateway', 'gateway-down'],
  ])
    await expect(service(page, name).locator(`[data-problem="${code}"]`)).toBeVisible()
  await inspect(page, 'status-failing')
})

test('the whole app uses the user’s own RPC and gateways, and their keys stay out of the diagnostics', async ({
  page,
  context,
  site,
  stepper,
  faults,
}) => {
  const tool = await openOtherTool(site)
  const picture = await tool.store(await readFile(files.image))
  const { path } = await tool.register({ title: 'Tide', image: picture.uri })

  const relay = async (url, init) => {
    const answer = await fetch(url, init)
    return { status: answer.status, body: Buffer.from(await answer.arrayBuffer()) }
  }
  const heard = []
  const local = await listen(0, () => ({
    async fetch({ url, headers }) {
      heard.push(headers.get('Cookie'), headers.get('Referer'))
      const { status, body } = await relay(site.gateways[0] + new URL(url).pathname)
      return new Response(body, { status, headers: cors })
    },
  }))
  try {
    let rpc = 'other chain'
    await page.route('https://secret.rpc.example/**', async (route) => {
      if (rpc === 'down') return route.abort()
      if (rpc === 'other chain')
        return route.fulfill({ headers: cors, json: { jsonrpc: '2.0', id: 0, result: '0x1' } })
      const init = {
        method: 'POST',
        headers: { 'Content-Type': 'application/json' },
        body: route.request().postData(),
      }
      return route.fulfill({ headers: cors, ...(await relay(site.network.rpcUrl, init)) })
    })
    await page.route('https://secret.files.example/**', (route) =>
      route.fulfill({ headers: cors, status: 403 }),
    )

    await page.goto('/status')
    await stepper.button('Use a practice wallet').click()
    await stepper.button('Sign in').click()
    await expect(page.getByText('0 bytes of 5 GiB used')).toBeVisible()
    const save = async (rpcUrl, gateways) => {
      await stepper.field('RPC address').fill(rpcUrl)
      await stepper.field('Gateway addresses').fill(gateways)
      await stepper.button('Check and save').click()
    }
    const rpcUrl = 'https://secret:secret@secret.rpc.example/secret?key=secret'
    await save('rpc.example', 'http://files.example')
    await expect(stepper.problem('endpoint-malformed')).toBeVisible()
    await expect(stepper.problem('endpoint-insecure')).toBeVisible()
    await save(rpcUrl, site.storage.url)
    await expect(stepper.problem('rpc-wrong-chain')).toBeVisible()
    await expect(stepper.problem('gateway-wrong')).toBeVisible()
    await expect(page.getByText('Yours')).toHaveCount(0)

    rpc = 'working'
    await page.route(site.network.rpcUrl, (route) => route.abort())
    await save(rpcUrl, `${local.url}/ipfs/\nhttps://secret.files.example/secret?token=secret`)
    await expect(page.getByText('Saved in this browser.')).toBeVisible()
    await expect(page.getByText('Every service answers, but not all in full.')).toBeVisible()
    await expect(page.getByText(/^You have [\d,.]+ \w+/)).toBeVisible()
    await inspect(page, 'status-own')

    const diagnostics = await copyDiagnostics(page)
    expect(diagnostics).toMatch(/Network \(RPC\), own: https:\/\/\*\.rpc\.example \(working, \d+ ms\)/)
    expect(diagnostics).toMatch(/Wallet: Practice wallet, 0x\w{40}/)
    const key = await page.evaluate(() => localStorage.getItem('colophon.practice-key'))
    const session = (await context.cookies()).find(({ httpOnly }) => httpOnly)
    for (const secret of ['secret', key.slice(2), session.value]) expect(diagnostics).not.toContain(secret)

    await page.goto(path)
    await expect(stepper.heading('Tide')).toBeVisible()
    await expect(page.locator('figure img')).toHaveAttribute('src', `${local.url}/ipfs/${picture.cid}`)
    await expect(page.locator('figure img')).not.toHaveJSProperty('naturalWidth', 0)
    // Cookies ignore ports, so this gateway would be sent the site's if anything were.
    expect(new Set(heard)).toEqual(new Set([null]))

    rpc = 'down'
    await page.unroute(site.network.rpcUrl)
    await page.reload()
    await expect(stepper.problem('rpc-unreachable')).toBeVisible()
    await page.getByRole('link', { name: 'Check or reset it' }).click()
    await expect(service(page, 'Network (RPC)')).toContainText('Failing')
    await stepper.button('Reset to the site’s').click()
    await expect(page.getByText('Every service is answering.')).toBeVisible()
    await page.goBack()
    await expect(stepper.heading('Tide')).toBeVisible()
    expect(new Set(faults.splice(0).map((url) => new URL(url).host))).toEqual(
      new Set(['secret.rpc.example', 'secret.files.example']),
    )
  } finally {
    await local.close()
  }
})
