// Newer ways to declare classes and their members.
export const CLASS_RULES = {};
