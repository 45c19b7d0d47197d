import { importCandidates, type ReadText } from '../../script/import-paths.ts'
import { memoize } from '../../text/collections.ts'
import type { MessageNames } from './names.ts'

const RELATIVE_IMPORT = /\bimport\s([\w$\s{},*]{1,2000})from\s*['"](\.[^'"\n]{0,300})['"]/g
/** The first name in what follows a message function or component: `(labels.save` or ` {...labels.save`. */
const REFERENCE = /\(\s*([\w$]+)|[^>]{0,200}?\{\s*\.\.\.([\w$]+)/y

/**
 * Gives a quick test of whether a script takes a descriptor from a file that has it as a plain object, which no
 * extractor sees in that file. Like the other tests that choose the files to parse, it may say yes too often.
 */
export function plainDescriptorTest(names: MessageNames, read: ReadText): (script: string, path: string) => boolean {
  const hasPlainDescriptors = memoize((path: string) => {
    const text = read(path)
    return text === undefined ? undefined : text.includes('defaultMessage') && !names.mentioned.test(text)
  })
  return (script, path) => {
    const referenced = new Set<string | undefined>()
    for (const use of script.matchAll(names.used)) {
      REFERENCE.lastIndex = use.index + use[0].length
      const [, inCall, inTag] = REFERENCE.exec(script) ?? []
      if (inCall ?? inTag) referenced.add(inCall ?? inTag)
    }
    if (referenced.size === 0) return false
    for (const [, imported = '', specifier = ''] of script.matchAll(RELATIVE_IMPORT)) {
      if (!imported.split(/[^\w$]+/).some((name) => referenced.has(name))) continue
      const found = importCandidates(specifier, path).find((one) => hasPlainDescriptors(one) !== undefined)
      if (found && hasPlainDescriptors(found)) return true
    }
    return false
  }
}
