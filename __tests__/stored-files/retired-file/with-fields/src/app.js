intl.formatMessage({ id: 'home', defaultMessage: 'Home' })
