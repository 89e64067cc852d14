import { plural, shorten } from '#core/base/format.ts'
import type { StepOptions } from '#core/base/run.ts'
import { untilAborted } from '#core/base/timeout.ts'
import type { Site } from '#core/site/site.ts'
import type { Asset } from '#core/work/asset.ts'
import { toFileName } from '#core/work/metadata/file-types.ts'
import { type GatherOptions, gatherProof, type ProofFiles } from './gather-proof.ts'
import { offlineChecks, type ProofReport } from './report.ts'
import type { ZipEntry } from './write-zip.ts'

export type MadeProof = { file: File; warnings: string[]; needsFile: boolean }

/** A browser hashes, zips and checks in a Web Worker, so that a large file does not block the page. */
type Options = GatherOptions &
  StepOptions & {
    zip(entries: ZipEntry[]): Promise<Blob>
    check(zip: Blob): Promise<ProofReport>
  }

/** The gaps in a proof, so that its owner learns of them at once. */
function listWarnings({ omitted, withoutOriginal }: ProofFiles, { works }: ProofReport): string[] {
  const failedChecks = (Object.keys(offlineChecks) as (keyof typeof offlineChecks)[]).map((name) => {
    const failed = works
      .map((work) => work.offline[name])
      .filter(({ status }) => status === 'fails' || status === 'unproven')
    return failed[0] && `${works.length > 1 ? `For ${plural(failed.length, 'work')}: ` : ''}${failed[0].text}`
  })
  return [
    omitted.length > 0 &&
      `${plural(omitted.length, 'work')} could not be read from the network, and had to be left out.`,
    withoutOriginal.length > 0 &&
      `${plural(withoutOriginal.length, 'original')} could not be fetched and verified, and had to be left out.`,
    ...failedChecks,
  ].filter((line) => typeof line === 'string')
}

/** Gathers a proof, zips it, and checks the zip as its receiver would. */
export async function makeProof(site: Site, assets: Asset[], options: Options): Promise<MadeProof> {
  const { signal, report } = options
  const gathered = await gatherProof(site, assets, options)
  report({ text: 'Writing the zip…' })
  const blob = await untilAborted(options.zip(gathered.entries), signal)
  report({ text: 'Checking it…' })
  const checked = await untilAborted(options.check(blob), signal)

  const [first] = checked.works
  const subject =
    assets.length > 1
      ? plural(checked.works.length, 'work')
      : (first?.title ?? shorten(first?.claim.ipId ?? ''))
  const type = 'application/zip'
  return {
    file: new File([blob], toFileName({ title: `Proof of ${subject}`, mediaType: type, uri: '' }), { type }),
    warnings: listWarnings(gathered, checked),
    needsFile: checked.works.some(({ offline }) => offline.file.status === 'unchecked'),
  }
}
