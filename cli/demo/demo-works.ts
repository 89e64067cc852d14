import { parseEther } from 'viem'
import type { License } from '#core/license/terms.ts'
import { ringBells } from './art/bells.ts'
import { pictures } from './art/pictures.ts'

const heron = 'Imaginary Heron Studio'
const moth = 'Make-Believe Moth Press'
const tide = 'Nowhere Tide Works'

export const studios = [heron, moth, tide] as const
export type Studio = (typeof studios)[number]

export type DemoWork = {
  studio: Studio
  title: string
  description: string
  tags: string[]
  media: { type: string; make(): string | Uint8Array<ArrayBuffer> }
  cover?: () => string
  /** Minted straight to another studio's wallet. */
  madeFor?: Studio
  /** What happens to it once it is registered. */
  licensedTo?: Studio
  transferredTo?: Studio
} & ({ license: License } | { parents: string[] })

const picture = (make: () => string): DemoWork['media'] => ({ type: 'image/svg+xml', make })

/** Two works can be remixed into one only if their terms are the same. */
const paidRemix: License = { kind: 'commercial-remix', fee: parseEther('0.5'), share: 10_000_000 }

const notesOnFog = `Notes on Fog

It takes the far ridge first, and nobody objects.
Then the near one. Then the gate.

By seven the world is one wet fence post
and whatever you remember.

Draw that. Leave the rest of the paper alone:
it is already the right color.
`

/** In the order of registration. A remix names its parents by title. */
export const demoWorks: DemoWork[] = [
  {
    studio: heron,
    title: 'Notes on Fog',
    description: 'Six lines on what to leave out of a drawing.',
    tags: ['poem'],
    media: { type: 'text/plain', make: () => notesOnFog },
    license: { kind: 'reserved' },
  },
  {
    studio: heron,
    title: 'Five Bells for a Harbor',
    description: 'Rung down once, then in a change. No bronze was cast: each bell is five sine waves.',
    tags: ['sound', 'bells'],
    media: { type: 'audio/wav', make: ringBells },
    cover: pictures.ripples,
    license: { kind: 'social-remix' },
  },
  {
    studio: heron,
    title: 'Eighty Winters',
    description: 'The rings of a tree that never grew, with one year marked in red.',
    tags: ['line', 'wood'],
    media: picture(pictures.rings),
    license: { kind: 'reserved' },
  },
  {
    studio: heron,
    title: 'Sunflower Arithmetic',
    description: 'Nine hundred seeds and petals, each turned 137.5 degrees from the last.',
    tags: ['botanical', 'pattern'],
    media: picture(pictures.sunflower),
    license: { kind: 'reserved' },
    transferredTo: tide,
  },
  {
    studio: heron,
    title: 'Garden Paths',
    description: 'One tile, laid thirty-six times and turned by chance. Made for endpapers and wrapping.',
    tags: ['pattern', 'tiles'],
    media: picture(pictures.paths),
    license: { kind: 'commercial-use', fee: parseEther('2') },
    licensedTo: moth,
  },
  {
    studio: heron,
    title: 'Cow Parsley, Sun Print',
    description: 'A hedgerow in June, in the blue of an early photograph.',
    tags: ['botanical', 'cyanotype'],
    media: picture(pictures.parsley),
    license: { kind: 'social-remix' },
  },
  {
    studio: heron,
    title: 'Slow Current',
    description: 'Every ribbon follows the same water, and stops just before it would touch another.',
    tags: ['flow', 'water'],
    media: picture(pictures.current),
    license: paidRemix,
  },
  {
    studio: heron,
    title: 'Ridges at First Light',
    description: 'Seven ranges, with mist in every valley.',
    tags: ['landscape', 'dawn'],
    media: picture(pictures.ridges),
    license: paidRemix,
  },
  {
    studio: moth,
    title: 'Ridges After Dark',
    description: 'The same seven ranges, sixteen hours later.',
    tags: ['landscape', 'night'],
    media: picture(pictures.nightRidges),
    parents: ['Ridges at First Light'],
  },
  {
    studio: moth,
    title: 'Cow Parsley in Rust',
    description: 'The June hedgerow, come back to in October.',
    tags: ['botanical'],
    media: picture(pictures.rustParsley),
    parents: ['Cow Parsley, Sun Print'],
  },
  {
    studio: moth,
    title: 'Ninth Wave',
    description: 'An old pattern for the sea, set rolling. Made as a present.',
    tags: ['pattern', 'water'],
    media: picture(pictures.swell),
    license: { kind: 'commercial-use', fee: 0n },
    madeFor: heron,
  },
  {
    studio: tide,
    title: 'Ember Current',
    description: 'What if the river were fire?',
    tags: ['flow', 'fire'],
    media: picture(pictures.emberCurrent),
    parents: ['Slow Current'],
  },
  {
    studio: tide,
    title: 'River Moon',
    description: 'One work’s water, risen over another’s night.',
    tags: ['flow', 'night'],
    media: picture(pictures.riverMoon),
    parents: ['Ridges After Dark', 'Slow Current'],
  },
  {
    studio: heron,
    title: 'Moonrise, Engraved',
    description: 'Our own hills and river, home again after two other studios, and cut down to lines.',
    tags: ['landscape', 'line', 'night'],
    media: picture(pictures.moonrise),
    parents: ['River Moon'],
  },
]
