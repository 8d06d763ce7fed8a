// Rules that run only when they are named.
export const RULES_ON_REQUEST = {};
