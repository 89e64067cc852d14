import type { ReactNode } from 'react'
import type { Hash } from 'viem'
import { formatDate } from '#core/base/format.ts'
import { listMirrors } from '#core/storage/gateway/locate.ts'
import type { Asset } from '#core/work/asset.ts'
import type { Listing } from '#core/work/metadata/read-metadata.ts'
import { ExternalLink } from '#web/components/ui/external-link.tsx'
import { Fact, Facts } from '#web/components/ui/facts.tsx'
import { Identifier } from '#web/components/ui/identifier.tsx'
import { Section } from '#web/components/ui/section.tsx'
import { useSite } from '#web/hooks/use-site.ts'

type Props = { asset: Asset; listing?: Listing; hash?: Hash }

export function Record({ asset, listing, hash }: Props): ReactNode {
  const site = useSite()
  const { ipId, owner, collection, tokenId, registeredAt, metadata } = asset
  const time = new Date(registeredAt * 1000).toISOString()
  const documents = [
    { name: 'Story', uri: metadata.ipMetadataURI },
    { name: 'ERC-721', uri: metadata.nftMetadataURI },
  ].flatMap(({ name, uri }) => {
    const href = listMirrors(site.gateways, uri)[0]?.url
    return href ? [{ name, href }] : []
  })

  return (
    <Section id="record" title="The record" titleClass="eyebrow mb-1">
      <Facts>
        <Fact name="Registered">
          <time dateTime={time}>
            {formatDate(registeredAt)}, {time.slice(11, 16)} UTC
          </time>
        </Fact>
        <Fact name="Network">{site.network.name}</Fact>
        <Fact name="Owner">
          <Identifier value={owner} name="the owner’s address" explorerPath={`address/${owner}`} />
        </Fact>
        {listing && listing.creators.length > 1 && (
          <Fact name="Credited">
            <ul className="space-y-2">
              {listing.creators.map(({ name, address, percent }) => (
                <li key={`${address} ${name}`} className="flex flex-wrap gap-x-2">
                  {name && <bdi className="min-w-0">{name}</bdi>}
                  {address && (
                    <Identifier value={address} name={`the address of ${name ?? 'this creator'}`} />
                  )}
                  {percent && <span className="text-faint tabular-nums">{percent}%</span>}
                </li>
              ))}
            </ul>
          </Fact>
        )}
        <Fact name="IP id">
          <Identifier value={ipId} name="the IP id" explorerPath={`address/${ipId}`} />
        </Fact>
        <Fact name="Collection">
          <Identifier
            value={collection}
            name="the collection’s address"
            explorerPath={`token/${collection}/instance/${tokenId}`}
          />
          <span className="text-faint">no. {tokenId.toString()}</span>
        </Fact>
        {hash && (
          <Fact name="Transaction">
            <Identifier value={hash} name="the transaction’s hash" explorerPath={`tx/${hash}`} />
          </Fact>
        )}
        {listing?.mediaHash && (
          <Fact name="Fingerprint">
            <Identifier value={listing.mediaHash} name="the file’s fingerprint" />
          </Fact>
        )}
        {documents.length > 0 && (
          <Fact name="Metadata">
            <span className="flex gap-4">
              {documents.map(({ name, href }) => (
                <ExternalLink key={name} href={href}>
                  {name}
                </ExternalLink>
              ))}
            </span>
          </Fact>
        )}
      </Facts>
    </Section>
  )
}
