import { randomBytes } from 'node:crypto'
import { sha256, stringToBytes } from 'viem'
import { checkProof } from '#core/proof/check-proof.ts'
import { writeJson } from '#core/proof/format.ts'
import { gatherProof } from '#core/proof/gather-proof.ts'
import { openProof } from '#core/proof/open-proof.ts'
import { writeZip } from '#core/proof/write-zip.ts'
import { createSite } from '#core/site/site.ts'
import { getAssets } from '#core/work/get-assets.ts'
import { writeDocuments } from '#core/work/metadata/write-metadata.ts'

/** A file, and metadata for it that lies in its own URIs, so that no storage is needed. */
export function describeWork(owner, title) {
  const file = new Uint8Array(randomBytes(64))
  const media = { sha256: sha256(file), size: file.length, type: 'text/plain' }
  const { ip, nft } = writeDocuments({
    owner,
    title,
    description: '',
    creator: 'Ada',
    tags: [],
    createdAt: '',
    media,
  })
  const toUri = (text) => `data:application/json;base64,${btoa(text)}`
  const hash = (text) => sha256(stringToBytes(text))
  return {
    file,
    metadata: {
      ipMetadataURI: toUri(ip),
      ipMetadataHash: hash(ip),
      nftMetadataURI: toUri(nft),
      nftMetadataHash: hash(nft),
    },
  }
}

/** The files of a proof, by their paths, as the app gathers them. */
export async function exportProof(network, ipIds, change = {}) {
  const site = { ...createSite({ network, gateways: [], limits: { metadataBytes: 2 ** 18 } }, {}), ...change }
  const { assets } = await getAssets(site.client, { ...network, ipIds })
  const { entries } = await gatherProof(site, assets, {
    withOriginals: false,
    writeCertificate: async () => '',
  })
  return Object.fromEntries(entries)
}

export const toSource = (bytes) => ({
  size: bytes.length,
  read: async (start, length) => bytes.slice(start, start + length),
})

const zip = async (files) => new Uint8Array(await (await writeZip(Object.entries(files))).arrayBuffer())

export const checkZip = async (bytes, given) => checkProof(await openProof(toSource(bytes)), given)

export const check = async (files, given) => checkZip(await zip(files), given)

/** The same proof with one of its JSON files changed in place by `change`. */
export function edit(files, pattern, change) {
  const name = Object.keys(files).find((each) => each.includes(pattern))
  const value = JSON.parse(
    typeof files[name] === 'string' ? files[name] : new TextDecoder().decode(files[name]),
  )
  change(value)
  return { ...files, [name]: writeJson(value) }
}

/** The checks of a work that do not hold. */
export const listNotHolding = (checks) =>
  Object.fromEntries(
    Object.entries(checks).flatMap(([name, { status }]) => (status === 'holds' ? [] : [[name, status]])),
  )
