import { devNull } from 'node:os'
import { SECRET_VARIABLES } from '../model/secrets.ts'

export type GitConfig = readonly (readonly [key: string, value: string])[]
export type Environment = Record<string, string>

/** No hook or monitor runs, and nothing is repacked behind the user's back. */
const QUIET_CONFIG: GitConfig = [
  ['core.hooksPath', devNull],
  ['core.fsmonitor', ''],
  ['core.safecrlf', 'false'],
  ['core.splitIndex', 'false'],
  ['gc.auto', '0'],
  ['maintenance.auto', 'false'],
]

/** What a machine needs to find its config and reach its server. */
const KEPT = /^GIT_(SSL_|PROXY_SSL_|HTTP_|CONFIG_(GLOBAL|SYSTEM|NOSYSTEM|KEY_|VALUE_)|EXEC_PATH$|CEILING_DIRECTORIES$)/i
/** What would redirect git, make it prompt, trace the token, or hand a secret to a filter. */
const DROPPED = new RegExp(
  `^(GIT_|INPUT_|(EDITOR|VISUAL|PAGER|PREFIX|SSH_ASKPASS|${SECRET_VARIABLES.join('|')})$)`,
  'i',
)

/** Config travels in the environment, so that a token is neither an argument nor written to a file. */
export function gitEnvironment(inherited: NodeJS.ProcessEnv, config: GitConfig): Environment {
  const environment: Environment = {}
  for (const [name, value] of Object.entries(inherited)) {
    if (value !== undefined && (KEPT.test(name) || !DROPPED.test(name))) environment[name] = value
  }
  let count = Number(inherited.GIT_CONFIG_COUNT) || 0
  for (const [key, value] of [...QUIET_CONFIG, ...config]) {
    environment[`GIT_CONFIG_KEY_${count}`] = key
    environment[`GIT_CONFIG_VALUE_${count++}`] = value
  }
  return {
    ...environment,
    GIT_CONFIG_COUNT: String(count),
    GIT_TERMINAL_PROMPT: '0',
    GIT_OPTIONAL_LOCKS: '0',
    // Refusals are recognised by their English text.
    LC_ALL: 'C',
  }
}
