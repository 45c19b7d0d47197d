import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { instantiateAddonSync } from '@emnapi/core'
import { asyncWork, tsfn } from '@emnapi/core/plugins'
import { getDefaultContext } from '@emnapi/runtime'
import { once } from '../text/collections.ts'
import { binaryPath } from './binaries.ts'
import type { Engine } from './engine.ts'
import { UnreadableSource } from './message.ts'

const compiled = once(() => new WebAssembly.Module(readFileSync(binaryPath('formatjs_cli.wasm'))))

let instance: Engine | undefined

/** Here a stack overflow is an exception. It leaves the instance's memory in disorder, so the next call gets a new one. */
export function wasmEngine(): Engine {
  instance ??= instantiate()
  function call<T>(action: (engine: Engine) => T): T {
    instance ??= instantiate()
    try {
      return action(instance)
    } catch (error) {
      if (!(error instanceof RangeError || error instanceof WebAssembly.RuntimeError)) throw error
      instance = undefined
      throw new UnreadableSource('it is nested too deeply to be parsed')
    }
  }
  return {
    extractSources: (...args) => call((engine) => engine.extractSources(...args)),
    generateId: (...args) => call((engine) => engine.generateId(...args)),
    compileMessages: (...args) => call((engine) => engine.compileMessages(...args)),
  }
}

function instantiate(): Engine {
  const { addonModule } = instantiateAddonSync(compiled(), {
    context: getDefaultContext(),
    wasi: quietWasi(),
    plugins: [asyncWork, tsfn],
    overwriteImports: (imports) => ({ ...imports, env: { ...imports.env, ...imports.napi, ...imports.emnapi } }),
    beforeInit({ instance: { exports } }) {
      const registrars = Object.keys(exports).filter((name) => name.startsWith('__napi_register__'))
      for (const name of registrars) (exports[name] as () => void)()
    },
  })
  return addonModule.exports as Engine
}

/** With no access to files, and without Node's warning that WASI is experimental, on which a user cannot act. */
function quietWasi() {
  const { emitWarning } = process
  process.emitWarning = () => {}
  try {
    const { WASI } = createRequire(import.meta.url)('node:wasi')
    return new WASI({ version: 'preview1' })
  } finally {
    process.emitWarning = emitWarning
  }
}
