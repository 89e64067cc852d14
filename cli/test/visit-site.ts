import { signIn, toStorageContext } from '#core/account/sign-in.ts'
import { createSilentRun } from '#core/base/run.ts'
import { storeFiles } from '#core/storage/store-files.ts'
import { connect } from '../client/connect.ts'
import { readConfig } from '../client/read-config.ts'

/** A signed-in wallet on a running site, for tests that store files or call its API. */
export async function visitSite(url, account) {
  const { origin } = new URL(url)
  const config = await readConfig(origin)
  const connection = connect(origin, config, account)
  await signIn(connection)

  const { client, callApi } = connection.site
  const context = toStorageContext(connection, connection.uploader)
  return { config, client, callApi, store: (files) => storeFiles(context, files, createSilentRun()) }
}
