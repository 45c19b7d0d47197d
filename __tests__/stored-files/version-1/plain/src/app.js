// @intl-meta project:shop
intl.formatMessage({ id: 'cart.title', defaultMessage: 'Your basket', description: 'Page heading' })
intl.formatMessage({ id: 'cart.pay', defaultMessage: 'Pay', description: { context: 'Button', maxLength: 12 } })
intl.formatMessage({ defaultMessage: 'Hello {name}', description: 'Greeting' })
intl.formatMessage({ id: 'bare', description: 'Its text is in en.json' })
intl.formatMessage({ id: 'edit', defaultMessage: 'Edit' })
intl.formatMessage({ id: 'edit.copy', defaultMessage: 'Copy' })
intl.formatMessage({ id: 'help', defaultMessage: 'Help' })
