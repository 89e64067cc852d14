import { createCipheriv, createHash, randomBytes } from 'node:crypto'
import { readdir, rm, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { chromium } from '@playwright/test'
import { openBlobs } from '#cli/sandbox/storage/blobs.ts'
import { openDisk } from '#cli/sandbox/storage/disk.ts'
import { loadKeys, toCredentials } from '#cli/sandbox/storage/keys.ts'
import { signedIn } from '#worker/test/visitor.ts'
import { launchOptions } from '../../support/launch-options.ts'
import { launchSite } from '../../support/site.ts'
import { type Link, startSlowLink } from './slow-link.ts'
import { watchMemory } from './watch-memory.ts'

export const MiB = 2 ** 20

export type Contender = 'raw' | 'stock' | 'lean' | 'colophon'

export type Lap = { ms: number; taskMs: number; memoryMiB: number; packMs?: number; readBackMs?: number }

/** One upload of new bytes, in a new browser. */
export type Race = (contender: Contender, size: number, link?: Link) => Promise<Lap>

/** Gives the SHA-256. A cipher's stream is as random as `randomBytes`, and several times as fast. */
async function writeRandomFile(path: string, size: number): Promise<string> {
  const cipher = createCipheriv('aes-128-ctr', randomBytes(16), randomBytes(16))
  const hash = createHash('sha256')
  const zeros = Buffer.alloc(MiB)
  function* generate() {
    for (let written = 0; written < size; written += MiB) {
      const bytes = cipher.update(zeros)
      hash.update(bytes)
      yield bytes
    }
  }
  await writeFile(path, generate())
  return hash.digest('hex')
}

export async function withTrack<T>(perform: (race: Race) => Promise<T>): Promise<T> {
  const site = await launchSite({}, ['scripts/launch.js', 'e2e/bench/upload/serve.ts'])
  const { storage, gateways, dataDir, url } = site
  const disk = await openDisk(dataDir)
  const credentials = await toCredentials(await loadKeys(disk))
  const path = join(dataDir, 'master.bin')

  async function race(contender: Contender, size: number, link?: Link): Promise<Lap> {
    const name = await writeRandomFile(path, size)
    await openBlobs(disk).allocate({ name, size })
    const { account, cookie } = await signedIn(site, { chainId: site.network.id })
    const putUrl = `${storage.url}/blob/${name}?size=${size}`
    const given = { storage, gateways, putUrl, address: account.address, ...credentials }

    const proxy = link && (await startSlowLink(link))
    const browser = await chromium.launch({ ...launchOptions, proxy: proxy && { server: proxy.server } })
    try {
      const page = await browser.newPage()
      const [cookieName, value] = cookie.split('=')
      await page.context().addCookies([{ name: cookieName, value, url }])
      await page.goto(`${url}/assets/bench/index.html`)
      if (contender === 'colophon') await page.evaluate('openStepper()')
      await page.locator('input').setInputFiles(path)

      const stop = await watchMemory(browser)
      const lap = await page.evaluate((args) => window.upload(...args), [contender, given])
      const memoryMiB = stop()
      if (contender !== 'colophon') return { ...lap, memoryMiB }
      if (lap.sha256 !== `0x${name}`) throw new Error('The engine gave another SHA-256.')
      return { ...lap, memoryMiB, readBackMs: await page.evaluate((given) => window.readBack(given), given) }
    } finally {
      await browser.close()
      proxy?.close()
      // Before the system writes them out, which would slow the next lap.
      await rm(path)
      for (const blob of await readdir(disk.path('blobs'))) await rm(disk.path('blobs', blob))
    }
  }

  return perform(race).finally(() => site.close())
}
