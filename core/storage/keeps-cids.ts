import type { StorageService } from '#core/site/api.ts'

/** Whether the provider stores our blocks as they are. Pinata cuts a file its own way, and gives its own CID. */
export function keepsCids({ kind }: Pick<StorageService, 'kind'>): boolean {
  return kind !== 'pinata'
}
