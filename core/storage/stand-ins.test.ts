// A stand-in is worth only as much as the vendor's own client agrees with it.

import { createHash, randomBytes } from 'node:crypto'
import { HeadObjectCommand, PutObjectCommand, S3Client } from '@aws-sdk/client-s3'
import { getSignedUrl } from '@aws-sdk/s3-request-presigner'
import { AuthenticationError, PinataSDK } from 'pinata'
import { afterAll, afterEach, expect, test } from 'vitest'
import { packFile } from './pack/pack-file.ts'
import { toCar } from './s3/car.ts'
import { startPinata } from './test/pinata-stand-in.ts'
import { startS3 } from './test/s3-stand-in.ts'

const [pinata, s3] = await Promise.all([startPinata(), startS3()])
afterAll(() => Promise.all([pinata.close(), s3.close()]))
afterEach(() => {
  pinata.skewSeconds = 0
  s3.skewSeconds = 0
})

const read = ({ gateway }, cid, init) => fetch(`${gateway}/ipfs/${cid}`, init)
const bytesOf = async (body) => Buffer.from(await body.arrayBuffer())

const sdk = (pinataJwt) =>
  new PinataSDK({
    pinataJwt,
    pinataGateway: pinata.gateway,
    uploadUrl: `${pinata.url}/v3`,
    endpointUrl: `${pinata.url}/v3`,
    legacyUploadUrl: pinata.url,
  })
const sign = (options) => sdk(pinata.secret).upload.public.createSignedURL({ expires: 60, ...options })
const send = (bytes, url, network = 'public') =>
  sdk('')
    .upload[network].file(new File([bytes], 'a'))
    .url(url)

test("Pinata's SDK uploads by a signed URL, and only a public file reaches the gateway", async () => {
  const bytes = randomBytes(300_000)
  const { cid } = await send(bytes, await sign({ maxFileSize: bytes.length }))
  expect(cid).not.toBe((await packFile(new Blob([bytes]))).cid)
  expect((await bytesOf(await read(pinata, cid))).equals(bytes)).toBe(true)
  const hidden = await send(randomBytes(10), await sign(), 'private')
  expect((await read(pinata, hidden.cid)).status).toBe(404)
})

test("Pinata's SDK uploads a large file by TUS", async () => {
  const bytes = Buffer.alloc(90 * 2 ** 20 + 3).fill('end', 90 * 2 ** 20)
  const { cid } = await send(bytes, await sign())
  expect(pinata.requests.filter(({ method }) => method === 'PATCH')).toHaveLength(2)
  expect(await (await read(pinata, cid, { headers: { Range: 'bytes=-3' } })).text()).toBe('end')
})

test("Pinata's SDK understands each refusal", async () => {
  await expect(sdk('wrong').upload.public.createSignedURL({ expires: 60 })).rejects.toThrow(
    AuthenticationError,
  )
  const url = await sign({ maxFileSize: 10 })
  await expect(send(randomBytes(11), url)).rejects.toThrow('max_file_size')
  await expect(send(randomBytes(10), url.replace('signature=', 'signature=0'))).rejects.toThrow('signature')
  pinata.skewSeconds = 61
  await expect(send(randomBytes(10), url)).rejects.toThrow('expired')
})

const client = (credentials) =>
  new S3Client({
    endpoint: s3.url,
    forcePathStyle: true,
    region: s3.settings.COLOPHON_S3_REGION,
    defaultsMode: 'standard',
    requestChecksumCalculation: 'WHEN_REQUIRED',
    maxAttempts: 1,
    credentials: {
      accessKeyId: s3.settings.COLOPHON_S3_ACCESS_KEY_ID,
      secretAccessKey: s3.secret,
      ...credentials,
    },
  })

async function newCar() {
  const blob = new Blob([randomBytes(2 ** 20 + 1)])
  const pack = await packFile(blob)
  const Body = await bytesOf(toCar({ blob, pack }))
  const object = { Bucket: s3.settings.COLOPHON_S3_BUCKET, Key: `cars/${pack.cid}` }
  const ChecksumSHA256 = createHash('sha256').update(Body).digest('base64')
  const put = (changes) =>
    new PutObjectCommand({ ...object, Body, ChecksumSHA256, Metadata: { import: 'car' }, ...changes })
  const findCid = async () => (await client().send(new HeadObjectCommand(object))).Metadata.cid
  return { blob, pack, Body, put, findCid }
}

test("AWS's SDK stores a CAR, which is imported only with the header", async () => {
  const { blob, pack, put, findCid } = await newCar()
  await expect(findCid()).rejects.toMatchObject({ name: 'NotFound' })
  await client().send(put({ Metadata: {} }))
  expect(await findCid()).not.toBe(pack.cid)
  await client().send(put())
  expect(await findCid()).toBe(pack.cid)
  expect((await bytesOf(await read(s3, pack.cid))).equals(await bytesOf(blob))).toBe(true)
})

test("AWS's SDK understands each refusal", async () => {
  const { put } = await newCar()
  const refusal = (sending) => sending.catch(({ name }) => name)
  expect(await refusal(client({ secretAccessKey: 'wrong' }).send(put()))).toBe('SignatureDoesNotMatch')
  expect(await refusal(client({ accessKeyId: 'wrong' }).send(put()))).toBe('InvalidAccessKeyId')
  expect(await refusal(client().send(put({ Bucket: 'other' })))).toBe('NoSuchBucket')
  expect(await refusal(client().send(put({ Body: 'other' })))).toBe('BadDigest')
})

test("a URL that AWS's SDK presigned works until it expires", async () => {
  const { Body: body, put } = await newCar()
  const url = await getSignedUrl(client(), put({ Body: undefined }), { expiresIn: 60 })
  expect((await fetch(url, { method: 'PUT', body })).status).toBe(200)
  s3.skewSeconds = 61
  expect((await fetch(url, { method: 'PUT', body })).status).toBe(403)
})
