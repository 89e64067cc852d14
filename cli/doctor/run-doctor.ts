import { generatePrivateKey, privateKeyToAccount } from 'viem/accounts'
import { plural } from '#core/base/format.ts'
import { ServiceError } from '../base/command-error.ts'
import { findAccount } from '../client/find-account.ts'
import { toOrigin } from '../client/read-config.ts'
import { checkContracts, checkRegistration, checkRpc, checkRpcCors } from './chain-checks.ts'
import { createChecklist } from './checklist.ts'
import { checkConfig, checkPage, checkPolicy, checkSignIn } from './site-checks.ts'
import { checkGatewayCors, checkGrant, checkReadBack, checkStorageCors } from './storage-checks.ts'

type Options = { env: NodeJS.ProcessEnv; print(line: string): void }

/** Uses a site as a visitor's browser would, but sends no transaction. Rejects if any check fails. */
export async function runDoctor(url: string, { env, print }: Options): Promise<void> {
  const origin = toOrigin(url, 'The site')
  const account = findAccount(env) ?? privateKeyToAccount(generatePrivateKey())
  const { check, counts } = createChecklist(print)
  const visited: string[] = []

  const config = await check('Configuration', { value: origin }, () => checkConfig(origin, account))
  const page = await check('Page', config, checkPage)

  const rpc = await check('RPC', config, checkRpc)
  await check('RPC CORS', rpc, checkRpcCors)
  const contracts = await check('Contracts', rpc, checkContracts)

  const session = await check('Sign-in', config, checkSignIn)
  const grant = await check('Grant', session, (connection) => checkGrant(connection, visited))
  const upload = await check('Upload', grant, (checkUpload) => checkUpload())
  await check('Storage CORS', upload, checkStorageCors)

  const gateways = config.failed === undefined ? config.value.site.publicGateways : ['']
  for (const [index, gateway] of gateways.entries()) {
    const number = gateways.length > 1 ? ` ${index + 1}` : ''
    const read = await check(`Read-back${number}`, upload, (upload) => checkReadBack(gateway, upload))
    await check(`Gateway CORS${number}`, read, (url) => checkGatewayCors(origin, url, visited))
  }

  await check('Page CSP', page, (page) => checkPolicy(page, visited))
  await check('Registration', contracts, checkRegistration)

  if (counts.FAIL > 0)
    throw new ServiceError(
      `${plural(counts.FAIL, 'check')} failed, ${counts.skip} skipped, ${counts.ok} passed.`,
    )
  print(`All ${counts.ok} checks passed.`)
}
