import { AwsV4Signer } from 'aws4fetch'
import { base64pad } from 'multiformats/bases/base64'
import { hexToBytes } from 'viem'
import { z } from 'zod'
import type { BlobClaim } from '#core/site/api.ts'
import { originSchema, tokenSchema } from '#core/site/schemas.ts'
import type { IssueContext, ProviderServer } from '#core/storage/servers.ts'
import type { S3Target } from './client.ts'
import { s3Doctor } from './doctor.ts'

type Bucket = { url: string; region: string; accessKeyId: string; secretAccessKey: string }

const settings = z
  .object({
    COLOPHON_S3_ENDPOINT: originSchema,
    COLOPHON_S3_REGION: z
      .string()
      .regex(/^[\w-]+$/, 'must be a region, such as us-east-1')
      .default('us-east-1'),
    COLOPHON_S3_BUCKET: z.string().regex(/^[a-z0-9][a-z0-9.-]{1,61}[a-z0-9]$/, "must be a bucket's name"),
    COLOPHON_S3_ACCESS_KEY_ID: tokenSchema,
    COLOPHON_S3_SECRET_ACCESS_KEY: tokenSchema,
  })
  .transform((values) => ({
    service: { kind: 's3', url: values.COLOPHON_S3_ENDPOINT, local: false },
    account: {
      url: `${values.COLOPHON_S3_ENDPOINT}/${values.COLOPHON_S3_BUCKET}`,
      region: values.COLOPHON_S3_REGION,
      accessKeyId: values.COLOPHON_S3_ACCESS_KEY_ID,
      secretAccessKey: values.COLOPHON_S3_SECRET_ACCESS_KEY,
    },
  }))

export const s3Server: ProviderServer<Bucket> = {
  settings,
  secretNames: ['COLOPHON_S3_SECRET_ACCESS_KEY'],
  async signUrls(bucket, cars, context) {
    const uploads = cars.map(({ root, ...car }) => ({ root, shards: [car] }))
    await context.charge(uploads, context.grantedAt + context.maxSeconds)
    return Promise.all(cars.map((car) => presignCar(bucket, car, context)))
  },
  doctor: s3Doctor,
}

/** Lets a wallet check whether one CAR is in the bucket, and upload exactly that CAR for import. */
async function presignCar(
  bucket: Bucket,
  car: BlobClaim,
  { wallet, maxSeconds }: IssueContext,
): Promise<S3Target> {
  // With the wallet in the key, nobody can replace another's file, even in a store that ignores checksums.
  const url = `${bucket.url}/${wallet.toLowerCase()}/${car.digest.slice(2)}.car?X-Amz-Expires=${maxSeconds}`

  async function sign(method: string, headers: Record<string, string>): Promise<string> {
    // Without `allHeaders`, the length is left out of the signature.
    const options = { service: 's3', signQuery: true, allHeaders: true }
    return (await new AwsV4Signer({ ...bucket, ...options, method, url, headers }).sign()).url.href
  }

  const headers = {
    'x-amz-checksum-sha256': base64pad.baseEncode(hexToBytes(car.digest)),
    'x-amz-meta-import': 'car',
  }
  const [headUrl, putUrl] = await Promise.all([
    sign('HEAD', {}),
    sign('PUT', { ...headers, 'content-length': String(car.size) }),
  ])
  return { headUrl, putUrl, headers }
}
