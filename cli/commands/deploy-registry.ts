import { Command, Option } from 'commander'
import type { RegistryFlags } from '../registry/read-registry-settings.ts'

const settingsHelp = `
Settings, from the environment:
  COLOPHON_RPC_URL      an RPC of the chain, which must be at Cancun or later
  COLOPHON_PRIVATE_KEY  the key that pays for the gas; it keeps no power over the contracts

The contracts are unaudited.`

export const deployRegistry = new Command('deploy-registry')
  .description("put Colophon's registry on an EVM chain, and write the file that COLOPHON_NETWORK takes")
  .requiredOption('--name <name>', "the chain's name, as people will see it")
  .addOption(
    new Option('--kind <kind>', 'whether its coin is real money')
      .choices(['testnet', 'mainnet'])
      .makeOptionMandatory(),
  )
  .option('--currency <symbol>', "the chain's coin, which must have 18 decimals", 'ETH')
  .option('--explorer <url>', 'a block explorer to link to')
  .option('--faucet <url>', 'where to get free coins')
  .option('--public-rpc <url>', 'the RPC that browsers will use, if COLOPHON_RPC_URL is private')
  .option('--out <file>', 'the deployment file, which must not exist', 'deployment.json')
  .option('--dry-run', 'check the chain and the funds, print the cost, and send nothing')
  .addHelpText('after', settingsHelp)
  .action(async (flags: RegistryFlags) => {
    const { runDeployRegistry } = await import('../registry/run-deploy-registry.ts')
    await runDeployRegistry(flags, process.env)
  })
