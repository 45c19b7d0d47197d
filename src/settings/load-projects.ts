import type { FileTree } from '../files/file-tree.ts'
import { UserError } from '../model/errors.ts'
import { CONFIG_FILE, type ConfigFile, readConfigFile } from './config-file.ts'
import { defaultSettings, type ParsedSettings, parseSettings } from './parse-setting.ts'
import type { Project } from './project.ts'
import type { SettingName, Settings } from './table.ts'

export interface SettingSources {
  tree: FileTree
  cwd: string
  /** Flags or inputs, as they were written. They beat the file. */
  given: ReadonlyMap<SettingName, unknown>
  /** Another config file than g11n-sync.json. */
  config?: string
}

export function loadProjects({ tree, cwd, given, config }: SettingSources): Project[] {
  const flags = parseSettings(given, cwd)
  const file = readConfigFile(tree, cwd, config)
  const root = file?.folder ?? cwd
  const inherited = { ...defaultSettings(root), ...file?.top }
  return chooseProjects(file, flags).map((project) => complete({ ...inherited, ...project, ...flags }, root, file))
}

/** Naming a `lang-dir` picks the projects that use it. */
function chooseProjects(file: ConfigFile | undefined, flags: ParsedSettings): ParsedSettings[] {
  const wanted = flags['lang-dir']
  const chosen = (file?.projects ?? []).filter(
    (project) => wanted === undefined || (project['lang-dir'] ?? file?.top['lang-dir']) === wanted,
  )
  if (chosen.length > 1 && flags['source-dir']) {
    throw new UserError(
      'One source-dir cannot stand for several projects: the messages of the others would be removed.',
      'Leave source-dir out. To run one catalog alone, give only --lang-dir.',
      { file: file?.path },
    )
  }
  return chosen.length > 0 ? chosen : [{}]
}

function complete(settings: Settings, root: string, file: ConfigFile | undefined): Project {
  const langDir = settings['lang-dir']
  if (langDir === undefined) {
    throw new UserError(
      'lang-dir is not set: g11n-sync has to know where the locale files are.',
      `Give it as an argument (g11n-sync update src lang), an input or a key of ${CONFIG_FILE}. \`g11n-sync init\` writes that file.`,
      { file: file?.path },
    )
  }
  if (settings['compile-dir'] === undefined && settings['pseudo-locales'].length > 0) {
    throw new UserError('pseudo-locales are compiled catalogs, but compile-dir is not set.', 'Set compile-dir too.')
  }
  if (settings.ast && settings.syntax === 'legacy') {
    throw new UserError(
      'ast is set, but react-intl 2, which the legacy syntax stands for, cannot load parsed catalogs.',
      'Turn ast off.',
      { file: file?.path },
    )
  }
  return { ...settings, 'lang-dir': langDir, root }
}
