import { useTranslations } from 'use-intl'

export function Cart({ count, status }: { count: number; status: 'paid' | 'sent' }) {
  const t = useTranslations('cart')
  const order = useTranslations('order')
  return (
    <main>
      <h1>{t('title')}</h1>
      <p>{t('items', { count })}</p>
      <p>{t.rich('shipping', { b: (text) => <b>{text}</b> })}</p>
      <p>{order(`status.${status}`)}</p>
    </main>
  )
}
