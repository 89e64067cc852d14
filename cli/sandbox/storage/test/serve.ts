// The storage service as a process of its own, for tests that kill it.
import { startStorage } from '../start-storage.ts'

const { url, did, key, proof } = await startStorage({ port: 0, dataDir: process.argv[2] })
process.send({ url, did, key, proof })
