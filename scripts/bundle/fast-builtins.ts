import type { Plugin } from 'rolldown'

const PREFIX = '\0builtin:'

/**
 * Shortens the start. Importing node:fs as a module also loads its streams and promises, and commander loads
 * node:child_process for a feature that we do not use.
 */
export const fastBuiltins: Plugin = {
  name: 'fast-builtins',
  resolveId: {
    filter: { id: /^node:(fs|child_process)$/ },
    handler: (id, importer = '') => (id === 'node:fs' || /[\\/]commander[\\/]/.test(importer) ? PREFIX + id : null),
  },
  load(id) {
    if (!id.startsWith(PREFIX)) return null
    const builtin = `process.getBuiltinModule(${JSON.stringify(id.slice(PREFIX.length))})`
    return `module.exports = ${id.endsWith('fs') ? builtin : `new Proxy({}, { get: (_, key) => ${builtin}[key] })`}`
  },
}
