import type { Role } from './manifest.ts'

/** What a heading means. The role of `name`, `image` and `animation` depends on the other columns. */
export type Meaning = Exclude<Role, 'trait' | 'ignored'> | 'name' | 'image' | 'animation'

const headings: Record<Meaning, string> = {
  title: 'title worktitle artworktitle tracktitle titel titre titulo titolo tytul',
  name: 'name workname nftname nom nombre nome naam',
  description: 'description desc caption beschreibung descripcion descricao descrizione beschrijving opis',
  creator: `creator creators artist artists author authors photographer creatorname artistname authorname
    autor auteur autore artiste artista kunstler urheber`,
  tags: 'tags tag keywords keyword schlagworter stichworter motscles etiquetas',
  file: `file filename filepath mediafile datei dateiname fichier nomdufichier archivo nombredearchivo arquivo
    bestand bestandsnaam plik`,
  image: 'image imageurl imageuri imagefile imagefilename imagename imagepath bild imagen imagem immagine',
  animation: 'animationurl animationuri animationfile',
  cover: 'thumbnail thumbnailurl thumbnailfile thumb cover coverimage coverart coverfile coverurl',
  extra: 'extra extras extrafile extrafiles additionalfile additionalfiles attachment attachments',
  externalUrl: 'externalurl externaluri externallink',
  commercial: 'commercial commercialuse allowcommercial allowcommercialuse',
  derivatives: 'derivatives derivative allowderivatives derivativesallowed',
  royalty: 'royalty royalties royaltypercent royaltypercentage',
  fee: 'fee licensefee licencefee mintingfee',
}

const meanings = new Map(
  Object.entries(headings).flatMap(([meaning, names]) =>
    names.split(/\s+/).map((name) => [name, meaning as Meaning]),
  ),
)

const maxHeadingLength = 200

/** The name inside `attributes[Name]`. */
export function findTraitName(heading: string): string | undefined {
  return /^(?:attributes?|traits?|properties)\s*\[(.+)\]$/is.exec(heading.trim())?.[1]?.trim() || undefined
}

/** Only a whole heading counts, so that `thumbnail_width` is not a thumbnail. */
export function findMeaning(heading: string): Meaning | undefined {
  if (heading.length > maxHeadingLength) return undefined
  const word = heading
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[([] *(optional|required|wip|in wip|percent|y(es)? *\/ *no?) *[)\]]/g, '')
    .replace(/[^\p{L}\p{N}]/gu, '')
  return meanings.get(word) ?? (meanings.get(word.replace(/\d+$/, '')) === 'extra' ? 'extra' : undefined)
}

/** Counts the known headings in a row. The more there are, the more likely it is the header. */
export function countHeadings(cells: string[]): number {
  return new Set(cells.map((cell) => findMeaning(cell) ?? findTraitName(cell)).filter(Boolean)).size
}
