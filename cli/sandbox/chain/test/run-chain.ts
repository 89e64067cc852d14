import { startChain } from '../chain.ts'

// A process for a test to kill.
const { network } = await startChain({ port: 0, dataDir: process.argv[2] })
console.log(JSON.stringify(network))
