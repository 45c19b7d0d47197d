/** Three-letter codes that translation platforms use. Taking any three letters would take `app.json` and `faq.json`. */
const THREE_LETTER_LANGUAGES = new Set(
  `ace ach ady akl aln ang anp arn arq ars ary arz ast ayc azb bal ban bar bcl bem ber bgn bho bqi brx bug byn cak ccp
  ceb cgg chr ckb cmn cnr crh csb dag din doi dsb dtp dzo egl enm fil fkv frp frr fur gaa gan gom gor grc gsw guc gug
  hak haw hil hmn hne hrx hsb ibb ilo inh isv jam jbo kaa kab kbd kea kha kmr kok krc kri krl ksh ksw lad lfn lij lkt
  lld lmo ltg luo lus luy lzh mad mag mai mfe mhr mic mni mnw moh mos mus mwl myv mzn nah nan nap nds nhi niu nqo nso
  nyn oji ota pam pap pau pcm pdc pes pms pnb prg prs quc quz rap rif rue rup ryu sah sat scn sco sdh ses shi shn skr
  sma smj smn sms sot srn syc syl syr szl tay tcy tet tig tlh tok tpi trv tum tyv tzl tzm udm vec vep vls vmw vro wae
  wal war wuu xal xmf yua yue zgh zza`.split(/\s+/),
)

/** A language, then a script, region or variants, then a gettext modifier. */
const TAG = /^([a-z]{2,3})((?:[-_][a-z\d]{1,8})*)(?:@([a-z]+))?$/i
/** Any letters would fit the syntax, and with them `my-settings.json` and `de_backup.json`. */
const SCRIPTS = `adlm arab armn beng bopo cans cher cyrl deva dsrt ethi geor grek gujr guru hang hani hans hant hebr hira
  java jpan kana khmr knda kore laoo latn mlym mong mtei mymr nkoo olck orya piqd runr shaw sinh syrc taml telu tfng
  thaa thai tibt vaii`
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

export function isLanguageTag(name: string): boolean {
  const [, language, rest = ''] = TAG.exec(name) ?? []
  if (!language || NO_LANGUAGE.test(language)) return false
  if (language.length === 3 && !THREE_LETTER_LANGUAGES.has(language.toLowerCase())) return false
  return SUBTAGS.test(rest.replaceAll('_', '-'))
}

/** `pt_br` gives `pt-BR`, and `sr@latin` gives `sr-Latn`. A name that is no tag stays as it is. */
export function toBcp47(name: string): string {
  const [, language, rest = '', modifier = ''] = TAG.exec(name) ?? []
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
