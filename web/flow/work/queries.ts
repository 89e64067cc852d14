import { queryOptions, skipToken, type UndefinedInitialDataOptions } from '@tanstack/react-query'
import { toMediaKind } from '#domain/media.ts'
import type { Pack } from '#storage/pack.ts'
import { packFile } from '#storage/uploader.ts'
import type { Draft, Picked } from './draft.tsx'
import { makeThumbnail } from './make-thumbnail.ts'

type Options<T> = UndefinedInitialDataOptions<T, Error, T, (string | undefined)[]>

/** The creator's cover if there is one, else a picture taken from the work, else null. */
export function thumbnailQuery({ file, cover }: Pick<Draft, 'file' | 'cover'>): Options<Blob | null> {
  return queryOptions({
    queryKey: ['thumbnail', cover?.id ?? file?.id],
    queryFn: async () => {
      if (cover) return cover.blob
      if (!file || !['image', 'video'].includes(toMediaKind(file.mediaType))) return null
      return (await makeThumbnail(file.blob, file.mediaType)) ?? null
    },
    staleTime: Number.POSITIVE_INFINITY,
  })
}

export const packProgressKey = (file: Picked): string[] => ['pack-progress', file.id]

/** Fingerprints the file while the creator is still typing. Nothing leaves the device. */
export function packQuery(file: Picked | undefined): Options<Pack> {
  return queryOptions({
    queryKey: ['pack', file?.id],
    queryFn: file
      ? ({ client, signal }) =>
          packFile(file.blob, {
            signal,
            onProgress: ({ doneBytes }) =>
              client.setQueryData(packProgressKey(file), doneBytes / file.blob.size),
          })
      : skipToken,
    staleTime: Number.POSITIVE_INFINITY,
  })
}
