import { type Figure, median } from '../figures.ts'
import type { Link } from './slow-link.ts'
import { type Contender, type Lap, MiB, type Race, withTrack } from './track.ts'

const names: Record<Contender, string> = {
  raw: 'raw PUT',
  stock: 'stock client',
  lean: 'stock client, no piece hashing',
  colophon: 'Colophon',
}
const everyone = Object.keys(names) as Contender[]

type Heat = { label: string; size: number; contenders?: Contender[]; link?: Link }
type Medians = Record<Contender, Required<Lap>>

/** The contenders take turns, so that a slow minute falls on all of them. */
async function runHeat(race: Race, { label, size, contenders = everyone, link }: Heat) {
  const laps = Object.fromEntries(contenders.map((contender) => [contender, []]))
  for (let round = 0; round < 3; round++)
    for (const contender of contenders) laps[contender].push(await race(contender, size, link))

  const medians = {} as Medians
  const figures: Figure[] = []
  for (const contender of contenders) {
    const of = (key: keyof Lap): number => median(laps[contender].map((lap) => lap[key]))
    const isOurs = contender === 'colophon'
    const name = `${label}, ${names[contender]}`
    medians[contender] = { ms: of('ms'), memoryMiB: of('memoryMiB') }
    figures.push(
      { name, value: of('ms'), unit: 'ms' },
      { name: `${name}: longest task`, value: of('taskMs'), unit: 'ms', atMost: isOurs ? 100 : undefined },
      { name: `${name}: peak memory`, value: of('memoryMiB'), unit: 'MiB', atMost: isOurs ? 300 : undefined },
    )
    if (isOurs)
      figures.push(
        { name: `${name}: hashing, part of its time`, value: of('packMs'), unit: 'ms' },
        { name: `${name}: read-back, apart from it`, value: of('readBackMs'), unit: 'ms' },
      )
  }
  return { ...medians, label, figures }
}

const ratio = (name: string, value: number, target: object): Figure => ({
  name,
  value,
  unit: 'times',
  ...target,
})

export function benchUpload(): Promise<Figure[]> {
  return withTrack(async (race) => {
    const small = await runHeat(race, { label: '1 MiB', size: MiB })
    const medium = await runHeat(race, { label: '100 MiB', size: 100 * MiB })
    const large = await runHeat(race, {
      label: '1 GiB',
      size: 1024 * MiB,
      contenders: ['raw', 'lean', 'colophon'],
    })
    const largest = await runHeat(race, { label: '2 GiB', size: 2048 * MiB, contenders: ['colophon'] })
    const growth = (key: keyof Lap): number => largest.colophon[key] / large.colophon[key]
    return [
      ...[small, medium, large, largest].flatMap(({ figures }) => figures),
      ...[medium, large].flatMap(({ label, raw, lean, colophon }) => [
        ratio(`${label}, Colophon's time against the raw PUT`, colophon.ms / raw.ms, { atMost: 3 }),
        ratio(`${label}, Colophon's speed against no piece hashing`, lean.ms / colophon.ms, { atLeast: 1.5 }),
      ]),
      // Linear and level, each with a tenth to spare for noise.
      ratio('Time at 2 GiB against 1 GiB', growth('ms'), { atMost: 2.2 }),
      ratio('Peak memory at 2 GiB against 1 GiB', growth('memoryMiB'), { atMost: 1.1 }),
    ]
  })
}

export function benchSlowLink(): Promise<Figure[]> {
  return withTrack(async (race) => {
    const link = { megabitsPerSecond: 50, roundTripMs: 60 }
    const { label, raw, colophon, figures } = await runHeat(race, {
      label: 'Slow link',
      size: 100 * MiB,
      link,
    })
    return [
      ...figures,
      ratio(`${label}, Colophon's time against the raw PUT`, colophon.ms / raw.ms, { atMost: 1.1 }),
    ]
  })
}
