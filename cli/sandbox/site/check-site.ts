import type { Listener } from '../../process/listen.ts'

/** Returns the site once its API and its page answer, and closes it if they do not. */
export async function checkSite(site: Listener): Promise<Listener> {
  try {
    for (const path of ['/api/config', '/']) {
      const response = await fetch(site.url + path)
      const body = await response.text()
      if (!response.ok) throw new Error(`${path} answered ${response.status}: ${body}`)
    }
    return site
  } catch (error) {
    await site.close()
    throw error
  }
}
