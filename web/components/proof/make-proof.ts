import { plural, shorten } from '#core/base/format.ts'
import type { ReportProgress } from '#core/base/run.ts'
import { untilAborted } from '#core/base/timeout.ts'
import { type Gathered, gatherProof, type Subject } from '#core/proof/gather-proof.ts'
import { offlineChecks, type ProofReport } from '#core/proof/report.ts'
import { assetPath } from '#core/site/links.ts'
import type { Site } from '#core/site/site.ts'
import type { Asset } from '#core/work/asset.ts'
import { toFileName } from '#core/work/metadata/file-types.ts'
import { makePicture } from '#web/adapters/pictures/make-picture.ts'
import { openProofThread } from '#web/adapters/proof/proof-thread.ts'
import { writeCertificate } from './write-certificate.tsx'

export type MadeProof = { file: File; shortcomings: string[]; needsFile: boolean }

type Options = { withOriginals: boolean; signal: AbortSignal; report: ReportProgress }

/** What the one who downloads a proof should hear now, and not in ten years. */
function listShortcomings({ omitted, fileless }: Gathered, { works }: ProofReport): string[] {
  const weak = (Object.keys(offlineChecks) as (keyof typeof offlineChecks)[]).flatMap((name) => {
    const links = works
      .map((work) => work.links[name])
      .filter(({ status }) => status === 'fails' || status === 'unproven')
    return links[0]
      ? `${works.length > 1 ? `For ${plural(links.length, 'work')}: ` : ''}${links[0].text}`
      : []
  })
  return [
    ...(omitted.length > 0
      ? [`${plural(omitted.length, 'work')} could not be read from the network, and had to be left out.`]
      : []),
    ...(fileless.length > 0
      ? [`${plural(fileless.length, 'original')} could not be fetched and verified, and had to be left out.`]
      : []),
    ...weak,
  ]
}

/** Gathers a proof, zips it, and checks it as a stranger would. */
export async function makeProof(
  site: Site,
  assets: Asset[],
  { withOriginals, signal, report }: Options,
): Promise<MadeProof> {
  const { network, gateways } = site
  const { api, settle } = openProofThread()
  const limit = assets.length > 1 ? { side: 360, length: 30_000 } : { side: 720, length: 150_000 }

  async function certify(subject: Subject): Promise<string> {
    const uri = subject.listing.image
    const picture = uri && (await makePicture({ gateways, uri, limit, signal }))
    return writeCertificate(subject, {
      network,
      picture,
      url: location.origin + assetPath(network.id, subject.claim.ipId),
    })
  }

  const gathered = await gatherProof(site, assets, {
    withOriginals,
    signal,
    report,
    hash: (blob) => settle(api.hash(blob)),
    writeCertificate: certify,
  })
  report({ text: 'Writing the zip…' })
  const blob = await untilAborted(settle(api.zip(gathered.entries)), signal)
  report({ text: 'Checking it…' })
  const checked = await untilAborted(settle(api.check(blob)), signal)

  const [first] = checked.works
  const subject =
    assets.length > 1
      ? plural(checked.works.length, 'work')
      : (first?.title ?? shorten(first?.claim.ipId ?? ''))
  const type = 'application/zip'
  return {
    file: new File([blob], toFileName({ title: `Proof of ${subject}`, mediaType: type, uri: '' }), { type }),
    shortcomings: listShortcomings(gathered, checked),
    needsFile: checked.works.some(({ links }) => links.file.status === 'unchecked'),
  }
}
