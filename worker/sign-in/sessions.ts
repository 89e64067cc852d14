import type { Context } from 'hono'
import { deleteCookie, getCookie, setCookie } from 'hono/cookie'
import type { CookieOptions } from 'hono/utils/cookie'
import { type Address, bytesToHex, getAddress, sha256, stringToBytes } from 'viem'
import { now, secondsPerDay, toIsoTime } from '#core/base/time.ts'
import type { SessionResponse } from '#core/site/api.ts'
import type { AppContext, AppEnv } from '../env.ts'

type Session = NonNullable<SessionResponse['session']>
type Row = { wallet: string; expires_at: number }

const sessionSeconds = 7 * secondsPerDay

export async function openSession(c: AppContext, address: Address): Promise<Session> {
  await revokeToken(c)
  const token = bytesToHex(crypto.getRandomValues(new Uint8Array(32)))
  const expiresAt = now() + sessionSeconds
  const sql = 'INSERT INTO sessions (token_hash, wallet, chain_id, expires_at) VALUES (?, ?, ?, ?)'
  await c.env.DB.prepare(sql).bind(hashToken(token), address.toLowerCase(), c.var.chainId, expiresAt).run()
  const { name, options } = describeCookie(c)
  setCookie(c, name, token, { ...options, maxAge: sessionSeconds })
  return { address, expiresAt: toIsoTime(expiresAt) }
}

/** A session holds for one chain: a smart account may have other owners on another. */
export async function readSession<Env extends AppEnv>(c: Context<Env>): Promise<Session | null> {
  const token = getCookie(c, describeCookie(c).name)
  if (!token) return null
  const sql =
    'SELECT wallet, expires_at FROM sessions WHERE token_hash = ? AND chain_id = ? AND expires_at > ?'
  const row = await c.env.DB.prepare(sql).bind(hashToken(token), c.var.chainId, now()).first<Row>()
  return row && { address: getAddress(row.wallet), expiresAt: toIsoTime(row.expires_at) }
}

export async function closeSession(c: AppContext): Promise<void> {
  await revokeToken(c)
  const { name, options } = describeCookie(c)
  deleteCookie(c, name, options)
}

async function revokeToken(c: AppContext): Promise<void> {
  const token = getCookie(c, describeCookie(c).name)
  if (token) await c.env.DB.prepare('DELETE FROM sessions WHERE token_hash = ?').bind(hashToken(token)).run()
}

function hashToken(token: string): string {
  return sha256(stringToBytes(token))
}

function describeCookie(c: Context): { name: string; options: CookieOptions } {
  const { protocol, port } = new URL(c.req.url)
  const secure = protocol === 'https:'
  // Browsers share cookies between ports, so two sandboxes would sign each other out.
  const name = `${secure ? '__Host-' : ''}colophon-session${port && `-${port}`}`
  return { name, options: { httpOnly: true, sameSite: 'Strict', secure, path: '/' } }
}
