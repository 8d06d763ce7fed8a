// Newer functions and closures in place of what did their job.
export const FUNCTION_RULES = {};
