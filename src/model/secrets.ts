/** The environment variables that hold a secret. The Action masks their values, and git does not get them. */
export const SECRET_VARIABLES = ['TX_TOKEN', 'OPENAI_API_KEY', 'DEEPL_AUTH_KEY']
