import { randomUUID } from 'node:crypto'
import { Hono } from 'hono'
import { listen } from '#cli/process/listen.ts'

/** As much of Cloudflare's API as a deployment calls, written from wrangler's source. It runs no SQL and no worker. */
export async function startCloudflare({ token, secrets }) {
  const account = { databases: [], migrations: [], secrets: new Set(secrets), uploads: [], assets: [] }
  const ok = (c, result) => c.json({ success: true, errors: [], messages: [], result })
  const fail = (c, status, code) =>
    c.json({ success: false, errors: [{ code, message: `${c.req.method} ${c.req.path}` }] }, status)

  const app = new Hono()
    .basePath('/accounts/:account')
    .use((c, next) => (c.req.header('authorization') === `Bearer ${token}` ? next() : fail(c, 403, 9106)))
    .get('/d1/database', (c) => ok(c, account.databases))
    .post('/d1/database', async (c) => {
      account.databases.push({ name: (await c.req.json()).name, uuid: randomUUID() })
      return ok(c, account.databases.at(-1))
    })
    .post('/d1/database/:uuid/query', async (c) => {
      if (!account.databases.some(({ uuid }) => uuid === c.req.param('uuid'))) return fail(c, 404, 7404)
      const [, name] = /INSERT INTO d1_migrations[^']*'([^']+)'/.exec((await c.req.json()).sql) ?? []
      if (name) account.migrations.push(name)
      return ok(c, [
        { success: true, meta: { duration: 0 }, results: account.migrations.map((name) => ({ name })) },
      ])
    })
    .get('/workers/services/:name', (c) => fail(c, 404, 10090))
    .get('/workers/subdomain', (c) => ok(c, { subdomain: 'studio' }))
    .get('/workers/scripts/:name/deployments', (c) => fail(c, 404, 10007))
    .get('/workers/scripts/:name/settings', (c) => fail(c, 404, 10007))
    .post('/workers/scripts/:name/assets-upload-session', async (c) => {
      account.assets = Object.keys((await c.req.json()).manifest)
      return ok(c, { jwt: 'assets', buckets: [] })
    })
    .put('/workers/scripts/:name', async (c) => {
      const form = await c.req.parseBody()
      const metadata = JSON.parse(form.metadata)
      const script = await form[metadata.main_module].text()
      account.uploads.push({ ...c.req.param(), ...metadata, script, migrations: [...account.migrations] })
      for (const { type, name } of metadata.bindings) if (type === 'secret_text') account.secrets.add(name)
      return ok(c, { id: c.req.param('name'), deployment_id: randomUUID(), startup_time_ms: 1 })
    })
    .all('/workers/scripts/:name/subdomain', (c) => ok(c, { enabled: true, previews_enabled: true }))
    .put('/workers/scripts/:name/schedules', (c) => ok(c, {}))
    .get('/workers/scripts/:name/secrets', (c) =>
      ok(
        c,
        [...account.secrets].map((name) => ({ name })),
      ),
    )
    .delete('/workers/scripts/:name/secrets/:secret', (c) =>
      ok(c, account.secrets.delete(c.req.param('secret'))),
    )
    .all('*', (c) => fail(c, 400, 7003))

  const requests = []
  const server = await listen(0, () => ({
    fetch(request) {
      requests.push(request.url)
      return app.fetch(request)
    },
  }))
  return { ...server, account, requests }
}
