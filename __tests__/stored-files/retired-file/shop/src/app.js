intl.formatMessage({ id: 'home', defaultMessage: 'Home' })
intl.formatMessage({ id: 'help', defaultMessage: 'Support' })
