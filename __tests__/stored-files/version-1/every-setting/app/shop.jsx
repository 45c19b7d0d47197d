// @intl-meta project:shop
translate({ id: 'greeting', defaultMessage: 'Hello  {name}' })
translate({ defaultMessage: 'You have {count, plural, one {# item} other {# items}}' })
export const title = <Text id="title" defaultMessage="Shop" description="Page heading" />
