import { FormattedMessage } from 'react-intl'

export function Cart({ items, onAdd }: { items: number; onAdd?: () => void }) {
  return (
    <main>
      <h1>
        <FormattedMessage id="cart.title" defaultMessage="Your cart" description="Page heading" />
      </h1>
      <p>
        <FormattedMessage
          id="cart.items"
          defaultMessage="{items, plural, one {# item} other {# items}}"
          description="How much is in the cart"
          values={{ items }}
        />
      </p>
      <button type="button" onClick={onAdd}>
        <FormattedMessage id="cart.add" defaultMessage="Add an item" description="Button" />
      </button>
      <p>
        <FormattedMessage
          id="cart.shipping"
          defaultMessage="Shipping is <b>free</b> this week."
          description="Note below the cart"
          values={{ b: (text) => <b key="free">{text}</b> }}
        />
      </p>
    </main>
  )
}
