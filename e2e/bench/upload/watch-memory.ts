import { readFileSync } from 'node:fs'
import type { Browser } from '@playwright/test'

function readResidentMiB(pid: number): number {
  try {
    const status = readFileSync(`/proc/${pid}/status`, 'utf8')
    // Not RssFile: the browser's own code, which each of its processes maps, would count many times.
    return [...status.matchAll(/^Rss(?:Anon|Shmem):\s*(\d+)/gm)].reduce((sum, [, kB]) => sum + kB / 1024, 0)
  } catch {
    return 0
  }
}

/** Samples all the browser's processes. The function that it gives stops, and tells their peak above the start. */
export async function watchMemory(browser: Browser): Promise<() => number> {
  const { processInfo } = await (await browser.newBrowserCDPSession()).send('SystemInfo.getProcessInfo')
  const read = (): number => processInfo.reduce((sum, { id }) => sum + readResidentMiB(id), 0)
  const idle = read()
  if (idle === 0) throw new Error('Memory is read from /proc, which only Linux has.')
  let peak = idle
  const timer = setInterval(() => {
    peak = Math.max(peak, read())
  }, 50)
  return () => {
    clearInterval(timer)
    return Math.max(peak, read()) - idle
  }
}
