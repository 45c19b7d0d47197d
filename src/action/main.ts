import { run } from './run.ts'

// A workflow may set this for its own tools. simple-git would then print its environment, with the token in it.
delete process.env.DEBUG

process.exitCode = await run()
