intl.formatMessage({ id: 'draft', defaultMessage: 'Ignored' })
