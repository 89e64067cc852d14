import { generatePrivateKey, privateKeyToAccount } from 'viem/accounts'
import { plural } from '#core/base/format.ts'
import { ServiceError } from '../base/command-error.ts'
import { connect } from '../client/connect.ts'
import { findAccount } from '../client/find-account.ts'
import { toOrigin } from '../client/read-config.ts'
import { checkContracts, checkRegistration, checkRpc, checkRpcCors } from './chain-checks.ts'
import { createChecklist } from './checklist.ts'
import { checkConfig, checkPage, checkPolicy, checkSignIn } from './site-checks.ts'
import {
  checkGatewayCors,
  checkGrant,
  checkReadBack,
  checkStorageCors,
  checkUpload,
} from './storage-checks.ts'

type Options = { env: NodeJS.ProcessEnv; print(line: string): void }

/** Uses a site as a visitor's browser would, short of a transaction. Rejects if any check fails. */
export async function runDoctor(url: string, { env, print }: Options): Promise<void> {
  const origin = toOrigin(url, 'The site')
  const account = findAccount(env) ?? privateKeyToAccount(generatePrivateKey())
  const { check, counts } = createChecklist(print)
  const visited: string[] = []

  const config = await check('Configuration', [], () => checkConfig(origin))
  const page = await check('Page', [config], () => checkPage(origin))

  const rpc = await check('RPC', [config], ({ network }) => checkRpc(network))
  await check('RPC CORS', [rpc], (rpc) => checkRpcCors(origin, rpc))
  const contracts = await check('Contracts', [rpc], checkContracts)

  const visit = await check('Sign-in', [config], () => checkSignIn(origin, account))
  const grant = await check('Grant', [visit], (visit) => checkGrant(visit, visited))
  const upload = await check('Upload', [grant], checkUpload)
  await check('Storage CORS', [upload], (upload) => checkStorageCors(origin, upload))

  const gateways = config.failed === undefined ? config.value.gateways : ['']
  for (const [index, gateway] of gateways.entries()) {
    const number = gateways.length > 1 ? ` ${index + 1}` : ''
    const read = await check(`Read-back${number}`, [upload], (upload) => checkReadBack(gateway, upload))
    await check(`Gateway CORS${number}`, [read], (url) => checkGatewayCors(origin, url, visited))
  }

  await check('Page CSP', [page, config], (policy, config) =>
    checkPolicy(origin, { policy, config, visited }),
  )
  await check('Registration', [contracts, config], (_, config) =>
    checkRegistration(connect(origin, config, account)),
  )

  if (counts.FAIL > 0)
    throw new ServiceError(
      `${plural(counts.FAIL, 'check')} failed, ${counts.skip} skipped, ${counts.ok} passed.`,
    )
  print(`All ${counts.ok} checks passed.`)
}
