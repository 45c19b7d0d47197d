intl.formatMessage({ id: 'add', defaultMessage: 'Add an item' })
intl.formatMessage({ id: 'brand', defaultMessage: 'Acme' })
intl.formatMessage({ id: 'cart', defaultMessage: 'Your basket' })
intl.formatMessage({ id: 'language', defaultMessage: 'Language' })
