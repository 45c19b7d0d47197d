intl.formatMessage({ id: 'typed', defaultMessage: 'Not scanned' })
