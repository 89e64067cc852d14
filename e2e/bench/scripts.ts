import { gzipSync } from 'node:zlib'
import { seedPortfolio } from '../support/seed-portfolio.ts'
import type { Figure } from './figures.ts'
import type { Stage } from './stage.ts'

/** Every script that a page has asked for by the time `usable` is there, each gzipped alone as a server would. */
function weigh({ visit }: Stage, path: string, usable: string): Promise<number> {
  return visit(async (page) => {
    const bodies = []
    page.on('request', (request) => {
      if (request.resourceType() === 'script')
        bodies.push(request.response().then((response) => response.body()))
    })
    await page.goto(path)
    await page.locator(usable).first().waitFor({ state: 'attached' })
    return (await Promise.all(bodies)).reduce((sum, body) => sum + gzipSync(body).length, 0) / 1000
  })
}

export async function benchScripts(stage: Stage): Promise<Figure[]> {
  const { path } = await seedPortfolio(stage.site, 1)
  const budget = { unit: 'kB', atMost: 220 }
  return [
    { name: 'Gzipped script, landing page', value: await weigh(stage, '/', 'input[type=file]'), ...budget },
    {
      name: 'Gzipped script, portfolio',
      value: await weigh(stage, path, '[aria-label=Works] img'),
      ...budget,
    },
  ]
}
