// npm runs this before it packs, and when it installs from a git URL.
import { main } from './lib/run.js'
import { build } from './lib/setup.js'

// npm 10 runs it even for `npm pack --ignore-scripts`. Output goes to stderr, as stdout holds the tarball's name.
if (process.env.npm_config_ignore_scripts !== 'true') await main(() => build({ stdio: ['ignore', 2, 2] }))
