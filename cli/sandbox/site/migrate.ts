import { readdir, readFile } from 'node:fs/promises'
import { join } from 'node:path'
import type { D1Database } from '@cloudflare/workers-types'

/** Applies each migration once, atomically and in the order of their names, and records it in the table that wrangler uses. */
export async function migrate(db: D1Database, folder: string): Promise<void> {
  const [, applied] = await db.batch<{ name: string }>([
    db.prepare(`CREATE TABLE IF NOT EXISTS d1_migrations (
      id INTEGER PRIMARY KEY AUTOINCREMENT,
      name TEXT UNIQUE,
      applied_at TIMESTAMP DEFAULT CURRENT_TIMESTAMP NOT NULL
    )`),
    db.prepare('SELECT name FROM d1_migrations'),
  ])
  const done = new Set(applied?.results.map(({ name }) => name))
  const pending = (await readdir(folder)).filter((name) => name.endsWith('.sql') && !done.has(name))

  for (const name of pending.sort()) {
    const sql = await readFile(join(folder, name), 'utf8')
    await db.batch([
      db.prepare(sql.trim()),
      db.prepare('INSERT INTO d1_migrations (name) VALUES (?)').bind(name),
    ])
  }
}
