// Installs the packages that are missing or differ from the lockfile.
import { main } from './lib/run.js'
import { installPackages } from './lib/setup.js'

await main(installPackages)
