const systemFiles = new Set(
  `.ds_store .localized .apdisk .appledouble .fseventsd .spotlight-v100 .temporaryitems .trash .trashes
  .documentrevisions-v100 .volumeicon.icns __macosx thumbs.db ehthumbs.db ehthumbs_vista.db desktop.ini
  $recycle.bin .directory .thumbnails @eadir .git .gitattributes .gitignore .gitkeep .svn .hg .dropbox
  .dropbox.attr .dropbox.cache .picasa.ini picasa.ini .bridgesort .bridgelabelsandratings .nomedia`.split(
    /\s+/,
  ),
)

/** Resource forks, the lock files of office programs, and the Finder's folder icon. */
const systemFilePattern = /^(\._|~\$|\.~lock\.|\.trash-\d+$|icon\r$|system volume information$)/

export function isSystemFile(path: string): boolean {
  return path
    .toLowerCase()
    .split('/')
    .some((name) => systemFiles.has(name) || systemFilePattern.test(name))
}

/** Includes spreadsheets that cannot be read, so that the creator is told how to save them. */
export function mayBeManifest(path: string): boolean {
  if (isSystemFile(path)) return false
  const name = path.slice(path.lastIndexOf('/') + 1)
  if (/\.(csv|tsv|tab|xls[xmb]?|ods|numbers|json|jsonl|ndjson)$/i.test(name)) return true
  // Excel saves "Unicode Text" as .txt, but a .txt may also be a work.
  const isPlain = /\.txt$/i.test(name) || !name.includes('.')
  return (
    isPlain && /manifest|metadata|[ck]atalog|inventory|\b(works|list|export|(book|sheet)\d+)\b/i.test(name)
  )
}

const commonExtensions = `jpg jpeg png gif webp avif heic heif tif tiff bmp svg psd dng cr2 cr3 nef arw raf orf raw
  mp3 wav flac ogg m4a aac aif aiff mp4 mov webm mkv avi pdf epub txt md doc docx glb gltf obj fbx stl blend zip`

/** Returns a test of whether a cell ends in a known file extension. */
export function createFileNameTest(paths: string[]): (cell: string) => boolean {
  const toExtension = (name: string): string =>
    /.\.(\w{1,8})$/.exec(name.slice(-10))?.[1]?.toLowerCase() ?? ''
  const extensions = new Set([...commonExtensions.split(/\s+/), ...paths.map(toExtension).filter(Boolean)])
  return (cell) => extensions.has(toExtension(cell.trim()))
}
