intl.formatMessage({ id: 'pay', defaultMessage: 'Pay' })
intl.formatMessage({ id: 'title', defaultMessage: 'Your basket' })
