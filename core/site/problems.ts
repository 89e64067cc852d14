import { formatBytes, plural } from '#core/base/format.ts'
import { type Problem, ProblemError, tellOperator } from '#core/base/problem.ts'
import type { Refusal } from './api.ts'

type Wording = Omit<Problem, 'code'>

const unreachable: Problem = {
  code: 'worker-unreachable',
  what: 'This site is not answering.',
  why: 'Colophon needs it for its settings, to sign you in and to allow uploads.',
  how: 'Check your connection, then try again.',
}

export function siteUnreachable(cause?: unknown): ProblemError {
  return new ProblemError(unreachable, { cause })
}

type Details = Partial<Record<'limitBytes' | 'neededBytes' | 'remainingBytes' | 'retryAfterSeconds', unknown>>

const refusals: Record<Refusal['code'], (details: Details) => Wording> = {
  'bad-request': () => ({
    what: 'This site did not understand what the page asked for.',
    why: 'The page may be older than the site, so this step did not finish.',
    how: `Reload the page and try again. ${tellOperator}`,
  }),
  'body-too-large': () => ({
    what: 'That is more than this site can take in one go.',
    why: 'It limits how many files, and how large, one request may describe.',
    how: 'Try again with fewer or smaller files.',
  }),
  'foreign-origin': () => ({
    what: 'This page is not open at the address that the site expects.',
    why: 'To protect your sign-in, the site only answers its own pages.',
    how: 'Open the site at its own address, then try again.',
  }),
  'not-found': () => ({
    what: 'This site does not have what the page asked for.',
    why: 'The page may be older than the site, so this step did not finish.',
    how: `Reload the page and try again. ${tellOperator}`,
  }),
  internal: () => ({
    what: 'Something broke on this site.',
    why: 'This step did not finish. It is not caused by anything that you did.',
    how: `Try again in a moment. ${tellOperator}`,
  }),
  'sign-in-required': () => ({
    what: 'You are not signed in with this wallet, or your sign-in has run out.',
    why: 'The site only stores files for a wallet that has signed in.',
    how: 'Try again, and sign the message that your wallet shows. It is free.',
  }),
  'sign-in-invalid': () => ({
    what: 'Your sign-in was not accepted.',
    why: 'The message may have waited too long, or been signed by another account.',
    how: "Check the account in your wallet and your device's clock, then try again.",
  }),
  'wallet-blocked': () => ({
    what: 'This site has blocked your wallet.',
    why: 'It will not store files for it. Works that you have registered stay registered.',
    how: 'If you think that this is a mistake, tell the people who run this site.',
  }),
  'wallet-not-allowed': () => ({
    what: 'This site is by invitation, and your wallet is not on its list.',
    why: 'It only stores files for invited wallets.',
    how: 'Switch to an invited wallet, or ask the people who run this site to add yours.',
  }),
  'chain-unreachable': () => ({
    what: 'This site cannot reach the network.',
    why: 'It needs the network to finish this step.',
    how: `Try again in a moment. ${tellOperator}`,
  }),
  'provider-unreachable': () => ({
    what: 'This site cannot reach its storage service.',
    why: 'Your files must be stored before they can be registered.',
    how: `Try again in a moment. ${tellOperator}`,
  }),
  'provider-refused': () => ({
    what: 'The storage service is not accepting files from this site.',
    why: 'The site’s account there may be full or wrongly set up. It is not caused by anything that you did.',
    how: 'Tell the people who run this site, and try again later.',
  }),
  'file-too-large': ({ limitBytes }) => ({
    what: 'That file is too large.',
    why: `This site stores files of up to ${describeBytes(limitBytes)}.`,
    how: 'Export a smaller version, or compress it.',
  }),
  'quota-exceeded': ({ neededBytes, remainingBytes }) => ({
    what: 'Your wallet does not have enough storage left on this site.',
    why: `This work needs ${describeBytes(neededBytes)}, and you have ${describeBytes(remainingBytes)} left.`,
    how: 'Choose a smaller file, or ask the people who run this site for more room.',
  }),
  'budget-exhausted': ({ retryAfterSeconds }) => ({
    what: 'This site has no room for this work today.',
    why: 'It stores a limited amount each day, shared by everyone.',
    how: `Try again ${describeWait(retryAfterSeconds)}.`,
  }),
  'rate-limited': ({ retryAfterSeconds }) => ({
    what: 'That was too many requests in a short time.',
    why: 'The site slows things down so that it stays open to everyone.',
    how: `Try again ${describeWait(retryAfterSeconds)}.`,
  }),
}

/** The problem for the `error` of the worker's response, if it is a refusal that we know. */
export function refusalProblem(error: unknown): Problem | undefined {
  const { code, ...details }: Details & { code?: unknown } = Object(error)
  if (typeof code !== 'string' || !Object.hasOwn(refusals, code)) return undefined
  return { code, ...refusals[code as Refusal['code']](details) }
}

function describeBytes(count: unknown): string {
  return typeof count === 'number' && count >= 0 ? formatBytes(count) : 'a limited amount'
}

function describeWait(seconds: unknown): string {
  if (typeof seconds !== 'number' || seconds <= 0) return 'in a moment'
  if (seconds < 60) return `in ${plural(Math.ceil(seconds), 'second')}`
  if (seconds < 3600) return `in ${plural(Math.ceil(seconds / 60), 'minute')}`
  return `in ${plural(Math.ceil(seconds / 3600), 'hour')}`
}
