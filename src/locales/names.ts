import cldr from 'cldr-core/availableLocales.json' with { type: 'json' }
import iso6391 from 'iso-639-1'
import scripts from 'language-subtag-registry/data/json/script.json' with { type: 'json' }

/** Codes that translation platforms use, and for which neither ISO 639-1 nor the Unicode CLDR has a locale. */
const PLATFORM_LANGUAGES = `ace ach ady akl aln ang anp arq ars ary arz ayc azb ban bar bcl ber bh bug cak cmn cnr crh csb
  dag din dtp dzo egl enm fkv frp gan gom gor grc guc gug hak hil hmn hne hrx ibb ilo in inh isv iw jam ji jw kbd kha kmr
  krc kri krl ksw lad lfn lus lzh mad mag mhr mnw mo mos mwl nah nan nap nhi niu oji ota pam pau pdc pes pnb prs quz rap
  rue rup ryu sco sh sot srn syc syl tay tcy tet tlh tum tzl udm vep vls vro war wuu xal xmf yua zza`

/** The languages that software is translated into. CLDR's `und` stands for no language. */
const COMMON_LANGUAGES = new Set([
  ...iso6391.getAllCodes(),
  ...cldr.availableLocales.full.map(languageOf).filter((language) => language !== 'und'),
  ...PLATFORM_LANGUAGES.split(/\s+/),
])

/** A language, then a script, region or variants, then a gettext modifier. */
const TAG = /^([a-z]{2,3})((?:[-_][a-z\d]{1,8})*)(?:@([a-z]+))?$/i
/** Any letters would fit the syntax, and with them `my-settings.json` and `de_backup.json`. */
const SCRIPTS = Object.keys(scripts)
  .filter((script) => script.length === 4)
  .join(' ')
const VARIANTS = `1901 1996 aranes biscayan ekavsk fonipa formal gascon ijekavsk informal oxendict pinyin pirate polyton
  posix pseudo scotland tarask valencia`
const oneOf = (words: string) => `(-(${words.split(/\s+/).join('|')}))`
const SUBTAGS = new RegExp(
  `^(-(yue|cmn|hak|nan|wuu))?${oneOf(SCRIPTS)}?(-[a-z]{2}|-ch[st]|-\\d{3})?${oneOf(VARIANTS)}*(-[ux](-[a-z\\d]{1,8})+)?$`,
  'i',
)

/** Two letters that are common file names, and no language. */
const NO_LANGUAGE = /^(ui|ux|db|js|ci|qa|ds|pm)$/i

const SCRIPT_MODIFIERS = new Map([
  ['latin', 'Latn'],
  ['cyrillic', 'Cyrl'],
  ['devanagari', 'Deva'],
])

/** `pt` for `pt_BR`. */
export function languageOf(name: string): string {
  return name.replace(/[-_@].*/, '').toLowerCase()
}

/** Whether a name has the form of a language tag, whether or not there is such a language. */
export function mayBeLanguageTag(name: string): boolean {
  const [, language, rest = ''] = TAG.exec(name) ?? []
  return language !== undefined && !NO_LANGUAGE.test(language) && SUBTAGS.test(rest.replaceAll('_', '-'))
}

/** Whether a name is the tag of a language that software is translated into. */
export const isLanguageTag = (name: string): boolean => mayBeLanguageTag(name) && COMMON_LANGUAGES.has(languageOf(name))

/** A language with a script or a region written close up: `ptBR`, `zhHantTW`, `es419`. */
const RUN_TOGETHER = /^([a-z]{2,3})([A-Z][a-z]{3})?([A-Z]{2}|\d{3})?$/

/** `pt_br` and `ptBR` give `pt-BR`, and `sr@latin` gives `sr-Latn`. A name that is no tag stays as it is. */
export function toBcp47(name: string): string {
  const separated = RUN_TOGETHER.exec(name)?.slice(1).filter(Boolean).join('-') ?? name
  const [, language, rest = '', modifier = ''] = TAG.exec(separated) ?? []
  if (!language) return name
  const script = SCRIPT_MODIFIERS.get(modifier.toLowerCase())
  const variant = !script && /^.{5,8}$/.test(modifier) ? modifier : ''
  const subtags = [script ?? '', ...rest.split(/[-_]/), variant].filter(Boolean).map((subtag) => subtag.toLowerCase())
  const extension = subtags.findIndex((subtag) => subtag.length === 1)
  const cased = subtags.map((subtag, index) => {
    if (extension >= 0 && index >= extension) return subtag
    if (subtag.length === 2) return subtag.toUpperCase()
    return subtag.length === 4 ? subtag.charAt(0).toUpperCase() + subtag.slice(1) : subtag
  })
  return [language.toLowerCase(), ...cased].join('-')
}

export const sameLanguageTag = (left: string, right: string): boolean => toBcp47(left) === toBcp47(right)
