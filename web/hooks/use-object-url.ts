import { useEffect, useState } from 'react'

/** Give it only to `img`, `audio` and `video`: opened as a page, an SVG's script would run in our origin. */
export function useObjectUrl(blob: Blob | undefined): string | undefined {
  const [url, setUrl] = useState<string>()
  useEffect(() => {
    const created = blob && URL.createObjectURL(blob)
    setUrl(created)
    return () => {
      if (created) URL.revokeObjectURL(created)
    }
  }, [blob])
  return url
}
