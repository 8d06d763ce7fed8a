export type { RuleInfo } from './engine/rule.js';
export { rules, rulesFor, upgrade, type Rule, type RuleName } from './upgrade.js';
