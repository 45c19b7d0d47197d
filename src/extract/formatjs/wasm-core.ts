import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { instantiateAddonSync } from '@emnapi/core'
import { asyncWork, tsfn } from '@emnapi/core/plugins'
import { getDefaultContext } from '@emnapi/runtime'
import { once } from '../../text/collections.ts'
import { UnreadableSource } from '../finder.ts'
import { binaryPath } from './binaries.ts'
import type { FormatjsCore } from './core-interface.ts'

const compiled = once(() => new WebAssembly.Module(readFileSync(binaryPath('formatjs_cli.wasm'))))

let instance: FormatjsCore | undefined

/** Here a stack overflow is an exception. It leaves the instance's memory in disorder, so the next call gets a new one. */
export function wasmCore(): FormatjsCore {
  instance ??= instantiate()
  function call<T>(action: (core: FormatjsCore) => T): T {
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
    extractSources: (...args) => call((core) => core.extractSources(...args)),
    generateId: (...args) => call((core) => core.generateId(...args)),
    compileMessages: (...args) => call((core) => core.compileMessages(...args)),
  }
}

function instantiate(): FormatjsCore {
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
  return addonModule.exports as FormatjsCore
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
