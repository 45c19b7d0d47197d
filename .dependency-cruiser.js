/** The folders of src/, bottom first. A folder imports only from itself and from the lines above its own. */
const LAYERS = [
  ['model'],
  ['text'],
  ['locales'],
  ['files', 'icu', 'retry'],
  ['json', 'script'],
  ['settings'],
  ['formats', 'extract', 'git'],
  ['catalog', 'github'],
  ['plan'],
  ['checks'],
  ['generate'],
  ['sync'],
  ['report'],
  ['sources'],
  ['init'],
  ['cli', 'action'],
]

const inside = (folders) => `^src/(${folders.join('|')})/`

const onlyDownward = LAYERS.flatMap((layer, height) =>
  layer.map((folder) => ({
    name: `${folder}-imports-only-lower-layers`,
    comment: 'Move what both folders need into a lower layer, or pass it in as an argument.',
    from: { path: inside([folder]) },
    to: { path: '^src/', pathNot: inside([folder, ...LAYERS.slice(0, height).flat()]) },
  })),
)

export default {
  forbidden: [
    ...onlyDownward,
    {
      name: 'no-cycle',
      comment: 'These files import each other. Imports of types count too.',
      from: {},
      to: { circular: true },
    },
    {
      name: 'in-no-layer',
      comment: 'Move this file into a folder that has a layer, or add its folder to LAYERS in .dependency-cruiser.js.',
      // A rule about single files needs a number of dependents, and 100 is the most allowed. The importers of a file
      // that has more still break the other rules.
      module: { path: '^src/', pathNot: inside(LAYERS.flat()), numberOfDependentsLessThan: 100 },
      from: {},
    },
    {
      name: 'not-resolved',
      comment: 'The layers cannot be checked for an import that leads to no file.',
      from: {},
      to: { path: '^\\.', couldNotResolve: true },
    },
  ].map((rule) => ({ ...rule, severity: 'error' })),
  options: {
    // Without this, imports of types are not seen.
    tsPreCompilationDeps: true,
    doNotFollow: { path: 'node_modules' },
  },
}
