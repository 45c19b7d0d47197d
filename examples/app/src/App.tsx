import { useRef, useState } from 'react'
import { FormattedMessage, IntlProvider } from 'react-intl'
import { Cart } from './Cart.tsx'
import { type Locale, locales, type Messages } from './generated/locales.ts'

export interface Language {
  tag: Locale['tag']
  messages: Messages
}

/** Each catalog is fetched when its language is first chosen. */
export async function loadLanguage(wanted: string): Promise<Language> {
  const locale = locales.find(({ tag }) => tag === wanted)
  return locale ? { tag: locale.tag, messages: await locale.load() } : loadLanguage('en')
}

export function App({ initial, initialItems = 1 }: { initial: Language; initialItems?: number }) {
  const [{ tag, messages }, setLanguage] = useState(initial)
  const [items, setItems] = useState(initialItems)
  const chosen = useRef<string>(tag)

  async function choose(wanted: string) {
    chosen.current = wanted
    const language = await loadLanguage(wanted)
    // A slow catalog must not replace one that was chosen later.
    if (chosen.current === wanted) setLanguage(language)
  }

  return (
    <IntlProvider locale={tag} defaultLocale="en" messages={messages}>
      <label>
        <FormattedMessage id="app.language" defaultMessage="Language" description="Label of the language switcher" />{' '}
        <select value={tag} onChange={(event) => choose(event.target.value)}>
          {locales.map((locale) => (
            <option key={locale.tag} value={locale.tag}>
              {new Intl.DisplayNames(locale.tag, { type: 'language' }).of(locale.tag)}
            </option>
          ))}
        </select>
      </label>
      <Cart items={items} onAdd={() => setItems(items + 1)} />
    </IntlProvider>
  )
}
