intl.formatMessage({ id: 'pay' })
intl.formatMessage({ id: 'title' })
