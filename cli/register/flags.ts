type YesNo = 'yes' | 'no'

export type Flags = Partial<
  Record<'title' | 'description' | 'tags' | 'creator' | 'royalty' | 'fee', string> &
    Record<'commercial' | 'derivatives' | 'removeLocation' | 'aiNote', YesNo> &
    Record<'again' | 'fund' | 'dryRun' | 'yes' | 'json', boolean>
> & { site: string; manifest?: string | false; answer?: string[] }
