intl.formatMessage({ id: 'help', defaultMessage: 'Help' })
intl.formatMessage({ id: 'pay', defaultMessage: 'Pay' })
intl.formatMessage({ id: 'title', defaultMessage: 'Your basket' })
