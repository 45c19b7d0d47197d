import { type ExecFileException, execFile } from 'node:child_process'
import { mkdtemp, rm, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { toBcp47 } from '../../../locales/names.ts'
import { UserError } from '../../../model/errors.ts'
import { LIMITS } from '../../../model/limits.ts'
import { once } from '../../../text/collections.ts'
import { truncate } from '../../../text/words.ts'
import { longerTimeout, TimedOut } from '../../http/send.ts'
import { type Translator, type TranslatorSetup, UnsupportedLocale } from '../translator.ts'
import { translateBySentence } from './by-sentence.ts'

/** All that Apertium gets of the environment, so that no key or token reaches it. */
const PASSED_ON = /^(PATH|TMPDIR|LD_LIBRARY_PATH|APERTIUM_\w+)$/

export function apertiumTranslator(setup: TranslatorSetup): Translator {
  const { project } = setup.group
  const installedPairs = once(async () => (await runApertium(setup, ['-l'])).split(/\s+/))

  async function translateXml(pair: string, sentences: string[]): Promise<string[]> {
    const page = sentences.map((sentence) => `<p>${sentence}</p>\n`).join('')
    const translated = await translatePage(setup, pair, page)
    const paragraphs = [...translated.matchAll(/<p>(.*?)<\/p>/gs)]
    // It leaves a space for each word that it drops.
    return paragraphs.map(([, text = '']) => text.replace(/ {2,}/g, ' '))
  }

  return {
    batchSize: { entries: 50, characters: 20_000 },
    async translate(batch) {
      const from = project['source-locale']
      const pair = choosePair(await installedPairs(), from, batch.locale.name)
      if (!pair) {
        throw new UnsupportedLocale(
          `Apertium has no pair from ${from} to ${batch.locale.name} on this machine.`,
          'Install one if there is one, as apertium-eng-spa is for Spanish.',
        )
      }
      await translateBySentence(batch, project, (sentences) => translateXml(pair, sentences))
    },
  }
}

/** Pairs are named with codes of two or three letters, and perhaps a variant: `en-gl`, `eng-spa`, `spa-eng_US`. */
export function choosePair(pairs: readonly string[], from: string, to: string): string | undefined {
  const [source] = toBcp47(from).split('-')
  const [target, ...variants] = toBcp47(to).split('-')
  const fitting = pairs.flatMap((name) => {
    const [, left, right, variant] = /^([a-z]{2,3})-([a-z]{2,3})(?:_(\w+))?$/.exec(name) ?? []
    return isSameLanguage(left, source) && isSameLanguage(right, target) ? [{ name, variant }] : []
  })
  const exact = fitting.find(({ variant }) => variant !== undefined && variants.includes(variant))
  return (exact ?? fitting.find(({ variant }) => variant === undefined))?.name
}

function isSameLanguage(left: string | undefined, right: string | undefined): boolean {
  try {
    return new Intl.Locale(left ?? '').language === new Intl.Locale(right ?? '').language
  } catch {
    return false
  }
}

/** Apertium opens its input by name, which fails for the kind of pipe that Node gives a child. So it gets a file. */
async function translatePage(setup: TranslatorSetup, pair: string, page: string): Promise<string> {
  const folder = await mkdtemp(join(tmpdir(), 'g11n-sync-'))
  try {
    const file = join(folder, 'page.html')
    await writeFile(file, page)
    // -u leaves unknown words unmarked, and html-noent leaves accented letters as they are.
    return await runApertium(setup, ['-u', '-f', 'html-noent', pair, file])
  } finally {
    await rm(folder, { recursive: true, force: true })
  }
}

async function runApertium({ group, environment, cancel }: TranslatorSetup, args: string[]): Promise<string> {
  const timeoutSeconds = Number(group.project['translator-timeout'])
  const passedOn = Object.entries(environment).filter(([name]) => PASSED_ON.test(name))
  try {
    const { stdout, stderr } = await promisify(execFile)('apertium', args, {
      env: { ...Object.fromEntries(passedOn), LC_ALL: 'C.UTF-8' },
      // Away from the repository, none of whose files may be taken for a program or a language pair.
      cwd: tmpdir(),
      signal: cancel,
      timeout: timeoutSeconds * 1000,
      maxBuffer: LIMITS.fileBytes,
    })
    // It is a pipeline of programs, and may exit with 0 although one of them has failed.
    if (stderr && !stdout.trim()) throw Object.assign(new Error(), { stderr })
    return stdout
  } catch (error) {
    throw explain(error as ExecFileException, timeoutSeconds)
  }
}

function explain({ code, killed, stderr, stdout }: ExecFileException, timeoutSeconds: number): UserError {
  if (code === 'ENOENT') {
    const fix = 'Install it with a language pair, as in: apt-get install apertium apertium-eng-spa'
    return new UserError('The apertium command is not on the PATH.', fix)
  }
  if (killed) {
    return new TimedOut(
      'Apertium did not finish in time.',
      longerTimeout({ settingPrefix: 'translator', timeoutSeconds }),
    )
  }
  const reason = truncate((stderr || stdout || 'it gave no reason').trim(), 300)
  return new UserError(`Apertium failed: ${reason}`, 'Check its installation. `apertium -l` lists the language pairs.')
}
