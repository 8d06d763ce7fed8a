// What PHP has removed or deprecated.
export const REMOVAL_RULES = {};
