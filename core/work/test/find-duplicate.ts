import { findDuplicates } from '#core/work/register/find-duplicates.ts'

export async function findDuplicate(client, { contracts, ...purpose }) {
  return (await findDuplicates(client, { contracts, keys: [purpose] }))[0]
}
