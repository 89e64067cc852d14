import { readFile, stat } from 'node:fs/promises'
import { join } from 'node:path'
import { CID } from 'multiformats/cid'
import { z } from 'zod'
import { addressSchema } from '#core/site/schemas.ts'
import { CommandError } from '../base/command-error.ts'
import { writeAtomic } from '../base/write-atomic.ts'
import { parseIpfsLink } from './parse-ipfs-link.ts'

/** Only a CID in its canonical form, since it becomes a file's name. */
const cidSchema = z.string().refine((text) => `${parseIpfsLink(`ipfs://${text}`)?.root}` === text)

const schema = z.object({
  version: z.literal(1),
  chainId: z.int(),
  address: addressSchema,
  exportedAt: z.iso.datetime(),
  /** The whole chain was searched, and nothing is missing. */
  complete: z.boolean(),
  works: z.array(
    z.object({
      ipId: addressSchema,
      status: z.enum(['own', 'transferred', 'received']),
      title: z.string().optional(),
      integrity: z.enum(['verified', 'unverified', 'mismatched', 'unreachable']),
      cars: z.array(cidSchema),
    }),
  ),
  missing: z.array(
    z.object({ ipId: addressSchema.optional(), uri: z.string().optional(), reason: z.string() }),
  ),
})

export type Manifest = z.output<typeof schema>
export type SavedWork = Manifest['works'][number]
export type MissingItem = Manifest['missing'][number]

const maxManifestBytes = 128 * 1024 * 1024

/** Each CAR is a CARv1 with one root and all its blocks, once each, parents first. `ipfs dag import` reads it. */
export function toCarPath(folder: string, root: CID): string {
  return join(folder, 'cars', `${root}.car`)
}

export function listRoots({ works }: Pick<Manifest, 'works'>): CID[] {
  return [...new Set(works.flatMap(({ cars }) => cars))].map((cid) => CID.parse(cid))
}

/** Undefined if the folder has none. */
export async function readManifest(folder: string): Promise<Manifest | undefined> {
  const path = join(folder, 'manifest.json')
  const found = await stat(path).catch(() => undefined)
  if (!found) return undefined
  const text = found.size <= maxManifestBytes ? readFile(path, 'utf8') : undefined
  const value = await text?.then(JSON.parse).catch(() => undefined)
  if (value?.version > 1)
    throw new CommandError(`${path} was written by a newer Colophon. Update this one, then try again.`)
  const { data } = schema.safeParse(value)
  if (!data) throw new CommandError(`${path} is damaged, or is not the manifest of an export.`)
  return data
}

export function writeManifest(folder: string, manifest: Manifest): Promise<void> {
  return writeAtomic(join(folder, 'manifest.json'), `${JSON.stringify(manifest, null, 2)}\n`)
}
