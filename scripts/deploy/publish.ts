import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { cp, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { z } from 'zod'
import { CommandError, ServiceError } from '#cli/base/command-error.ts'
import { provideBuild } from '#cli/build/provide-build.ts'
import { root } from '#cli/process/root.js'
import base from '../../wrangler.json' with { type: 'json' }
import type { SiteSettings } from './read-site-settings.ts'

/** `ask` lets wrangler prompt the user, `show` lets it print, and `read` returns its output. */
type Mode = 'ask' | 'show' | 'read'

type Wrangler = (mode: Mode, ...args: string[]) => Promise<string>

const require = createRequire(import.meta.url)
// Not its launcher in bin/, which exits with 0 if the program is killed.
const program = require.resolve('wrangler')

/** Without these, wrangler makes extra network calls or logs request bodies. */
const quietEnv = {
  CLOUDFLARE_CF_FETCH_ENABLED: 'false',
  WRANGLER_HIDE_BANNER: 'true',
  WRANGLER_LOG: 'log',
  WRANGLER_LOG_SANITIZE: 'true',
  WRANGLER_SEND_ERROR_REPORTS: 'false',
  WRANGLER_SEND_METRICS: 'false',
}

type Options = { env: NodeJS.ProcessEnv; dryRun: boolean; signal: AbortSignal }

const databases = z.array(z.object({ name: z.string(), uuid: z.string() }))
const secrets = z.array(z.object({ name: z.string() }))
const published = z.object({ type: z.literal('deploy'), targets: z.array(z.string()) })

/** Publishes from a private folder, so that neither the secrets nor the account's ids touch the checkout. */
export async function publish(site: SiteSettings, { env, dryRun, signal }: Options): Promise<void> {
  for (const warning of site.warnings) console.warn(warning)
  const folder = await mkdtemp(join(tmpdir(), 'colophon-deploy-'))
  try {
    const buildDir = await provideBuild(folder, signal)
    await cp(join(root, 'worker/migrations'), join(folder, 'worker/migrations'), { recursive: true })
    const configure = (databaseId?: string): Promise<void> =>
      writeFile(join(folder, 'wrangler.json'), JSON.stringify(toConfig(site, buildDir, databaseId)))
    await configure()
    await writeFile(join(folder, 'secrets.json'), JSON.stringify(site.secrets), { mode: 0o600 })

    const report = join(folder, 'report.ndjson')
    const wrangler = openWrangler(folder, { ...env, WRANGLER_OUTPUT_FILE_PATH: report }, signal)
    const deploy = ['deploy', '--secrets-file', 'secrets.json']
    if (dryRun) {
      await wrangler('show', ...deploy, '--dry-run')
      console.log('The settings and the build are fit to publish. This was a dry run: nothing was sent.')
      return
    }

    await configure(await findOrCreateDatabase(wrangler, site.name))
    // Migrations go first, so that the new worker never runs on the old schema.
    await wrangler('show', 'd1', 'migrations', 'apply', site.name, '--remote')
    await wrangler('ask', ...deploy)
    const url = await readUrl(report, site)
    await removeOldSecrets(wrangler, site)
    console.log(`\nColophon is published at ${url}\nProve it with: npx colophon doctor ${url}`)
  } finally {
    await rm(folder, { recursive: true, force: true })
  }
}

/** Runs wrangler on the wrangler.json in `folder`. It sees none of Colophon's settings but those in its files. */
function openWrangler(folder: string, env: NodeJS.ProcessEnv, signal: AbortSignal): Wrangler {
  const others = Object.entries(env).filter(([name]) => !name.startsWith('COLOPHON_'))
  return async (mode, ...args) => {
    signal.throwIfAborted()
    const child = spawn(process.execPath, ['--no-warnings', program, ...args, '--config', 'wrangler.json'], {
      cwd: folder,
      env: { ...Object.fromEntries(others), ...quietEnv },
      stdio: [mode === 'ask' ? 'inherit' : 'ignore', mode === 'read' ? 'pipe' : 'inherit', 'inherit'],
      signal,
    })
    const [output, [code]] = await Promise.all([child.stdout ? text(child.stdout) : '', once(child, 'exit')])
    signal.throwIfAborted()
    if (code !== 0)
      throw new ServiceError(
        `${output}\`wrangler ${args.join(' ')}\` failed, and its message is above. It is safe to deploy again.`,
      )
    return output
  }
}

function toConfig({ name, domain, variables }: SiteSettings, buildDir: string, databaseId?: string): object {
  return {
    ...base,
    name,
    main: join(buildDir, 'worker/index.js'),
    assets: { ...base.assets, directory: join(buildDir, 'app') },
    d1_databases: base.d1_databases.map((each) => ({
      ...each,
      database_name: name,
      database_id: databaseId,
    })),
    vars: variables,
    ...(domain && { routes: [{ pattern: domain, custom_domain: true }] }),
  }
}

/** Returns the database's id. */
async function findOrCreateDatabase(wrangler: Wrangler, name: string): Promise<string> {
  async function find(): Promise<string | undefined> {
    const all = parseList(databases, await wrangler('read', 'd1', 'list', '--json'))
    return all.find((database) => database.name === name)?.uuid
  }
  const existing = await find()
  if (existing) return existing

  console.log(`Creating the database ${name}…`)
  await wrangler('read', 'd1', 'create', name)
  const created = await find()
  if (!created) throw new ServiceError(`Cloudflare does not list the new database ${name} yet. Deploy again.`)
  return created
}

/** Cloudflare keeps a secret that a deployment leaves out, so an unset token or allowlist would stay in force. */
async function removeOldSecrets(wrangler: Wrangler, site: SiteSettings): Promise<void> {
  for (const { name } of parseList(secrets, await wrangler('read', 'secret', 'list')))
    if (name.startsWith('COLOPHON_') && !(name in site.secrets) && !(name in site.variables))
      await wrangler('show', 'secret', 'delete', name)
}

/** Wrangler can print a notice, such as of a proxy, before its JSON. */
function parseList<List>(schema: z.ZodType<List>, output: string): List {
  return schema.parse(JSON.parse(output.slice(output.search(/^\[/m))))
}

/** Wrangler also exits with 0 when the answer to one of its questions is no. Only its report shows that. */
async function readUrl(report: string, { domain }: SiteSettings): Promise<string> {
  const lines = (await readFile(report, 'utf8')).trim().split('\n')
  const targets = lines.flatMap((line) => published.safeParse(JSON.parse(line)).data?.targets ?? [])
  const url = domain ? `https://${domain}` : targets.find((target) => target.startsWith('https://'))
  if (targets.length === 0 || !url) throw new CommandError('Wrangler stopped before it published the site.')
  return url
}
