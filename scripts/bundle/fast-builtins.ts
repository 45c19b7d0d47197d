import type { Plugin } from 'rolldown'

const PREFIX = '\0builtin:'
const LAZY = 'node:child_process'

/**
 * Shortens the start. Importing a built-in module also loads all that it would load on demand, such as the streams of
 * node:fs, and commander loads node:child_process for a feature that we do not use.
 */
export const fastBuiltins: Plugin = {
  name: 'fast-builtins',
  resolveId: {
    filter: { id: /^node:(fs|util|buffer|crypto|child_process)$/ },
    handler: (id, importer = '') => (id !== LAZY || /[\\/]commander[\\/]/.test(importer) ? PREFIX + id : null),
  },
  load(id) {
    if (!id.startsWith(PREFIX)) return null
    const builtin = `process.getBuiltinModule(${JSON.stringify(id.slice(PREFIX.length))})`
    return `module.exports = ${id.endsWith(LAZY) ? `new Proxy({}, { get: (_, key) => ${builtin}[key] })` : builtin}`
  },
}
