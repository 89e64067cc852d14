import { AwsV4Signer } from 'aws4fetch'
import { base64pad } from 'multiformats/bases/base64'
import { type Address, hexToBytes } from 'viem'
import type { Bucket } from '#core/settings/storage.ts'
import type { BlobClaim, CarTarget } from '#core/site/api.ts'

/** Lets a wallet look for one archive in the bucket, and put exactly that archive there to be imported. */
export async function presignCar(
  { url: bucketUrl, region, accessKeyId, secretAccessKey }: Bucket,
  { wallet, car, seconds }: { wallet: Address; car: BlobClaim; seconds: number },
): Promise<CarTarget> {
  // With the wallet in the key, even a store that ignores checksums lets nobody replace another's file.
  const url = `${bucketUrl}/${wallet.toLowerCase()}/${car.digest.slice(2)}.car?X-Amz-Expires=${seconds}`

  async function sign(method: string, headers: Record<string, string>): Promise<string> {
    const account = { service: 's3', region, accessKeyId, secretAccessKey }
    // Without `allHeaders`, the length is left out of the signature.
    const signer = new AwsV4Signer({ ...account, method, url, headers, signQuery: true, allHeaders: true })
    return (await signer.sign()).url.href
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
