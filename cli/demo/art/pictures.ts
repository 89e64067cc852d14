import { engraving, ridges, stars, sun, swell } from './landscapes.ts'
import { current, paths, rings, seedHead, umbels } from './patterns.ts'
import { createRandom } from './random.ts'
import { blend, clip, disc, element, type Motif, type Palette, range, toSvg } from './svg.ts'

function palette(background: string, inks: string, accent: string): Palette {
  return { background, inks: inks.split(' '), accent }
}

const dawn = palette('#f7dfc0', '#f3c4a2 #e0917c #a25d72 #523f66 #1d2440', '#d9482b')
const night = palette('#0e1730', '#41608f #2b4270 #17264a #070c1c', '#f6e7bf')
const river = palette('#f3ecdc', '#173753 #1f6079 #4f9a9a #a9cbbb #e9b44c', '#d4502e')
const embers = palette('#1c1216', '#5c2030 #a02f30 #d95b32 #f0953f', '#fbe3b0')
const moonlit = palette('#0e1730', '#2b4270 #4f7fae #7fb7c4 #cfe3d8', '#f2c46d')
const moonWater = palette('#f6e7bf', '#e9b44c #f0cf86 #4f9a9a #a9cbbb', '#d4502e')
const sunPrint = palette('#123a6b', '#1f4f88 #3f76ad #86b1d4', '#f1f4ee')
const rust = palette('#f2e4cc', '#e8cda6 #dba877 #c97b4a', '#7d2815')
const garden = palette('#f4ecd8', '#1e3d33 #4d7c58 #e3b448', '#cf5430')
const timber = palette('#efe6d3', '#b08a5a #6b4a2f #251b14', '#c23b22')
const sunflower = palette('#14231f', '#6b3c1a #96501a #d07c14 #f0b429', '#fbe38a')
const shallows = palette('#f6ead6', '#9cc5bd #3f8c94 #14506b #0f2a47', '#e2603f')
const bronze = palette('#1b2a33', '#d9a441 #d9744b #7fb7b0 #efe3c8', '#efe3c8')

/** A remix draws with its parent's seed, and so has its parent's shapes. */
function draw(motif: Motif, seed: string, colors: Palette): string {
  return motif(createRandom(seed), colors).join('')
}

function picture(motif: Motif, seed: string, colors: Palette): () => string {
  return () => toSvg(colors.background, draw(motif, seed, colors))
}

const ripples: Motif = ({ between }, { inks }) =>
  range(5).flatMap((bell) => {
    const [cx, cy] = [170 + bell * 165, 690 - bell * 95 + between(-110, 110)]
    const stroke = blend(inks, bell / 4)
    const gap = 17 - bell * 1.8
    return range(26).map((ring) =>
      element('circle', { cx, cy, r: 8 + ring * gap, stroke, 'stroke-width': 0.7 + 10 * 0.89 ** ring }),
    )
  })

const sky = (): string => draw(stars, 'stars', night)
const hills = (colors: Palette): string => draw(ridges, 'ridges', colors)

function riverMoon(): string {
  const moon = disc([500, 370], 300, night.accent)
  const water = draw(current, 'current', moonWater)
  const inMoon = clip('moon', moon, element('g', { transform: 'translate(140 10) scale(0.72)' }, water))
  const lowHills = element('g', { transform: 'translate(0 250) scale(1 0.75)' }, hills(night))
  return toSvg(night.background, sky() + moon + inMoon + lowHills)
}

export const pictures = {
  ridges: () => toSvg(dawn.background, draw(sun, 'sun', dawn) + hills(dawn)),
  nightRidges: () => toSvg(night.background, sky() + draw(sun, 'sun', night) + hills(night)),
  current: picture(current, 'current', river),
  emberCurrent: picture(current, 'current', embers),
  riverMoon,
  moonrise: () => toSvg(moonlit.background, sky() + draw(engraving, 'ridges', moonlit)),
  parsley: picture(umbels, 'parsley', sunPrint),
  rustParsley: picture(umbels, 'parsley', rust),
  paths: picture(paths, 'paths', garden),
  rings: picture(rings, 'winters', timber),
  sunflower: picture(seedHead, 'sunflower', sunflower),
  swell: picture(swell, 'swell', shallows),
  ripples: picture(ripples, 'bells', bronze),
} satisfies Record<string, () => string>
