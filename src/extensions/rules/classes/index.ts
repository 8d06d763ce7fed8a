// Newer ways to declare classes and their members.
import { explicitNullable } from './explicit-nullable.js';
import { overrideAttribute } from './override-attribute.js';
import { promoteProperties } from './promote-properties.js';
import { readonlyClasses } from './readonly-classes.js';
import { readonlyProperties } from './readonly-properties.js';
import { stringable } from './stringable.js';
import { typedConstants } from './typed-constants.js';

export const CLASS_RULES = {
  'explicit-nullable': explicitNullable,
  'promote-properties': promoteProperties,
  'readonly-properties': readonlyProperties,
  'readonly-classes': readonlyClasses,
  stringable,
  'typed-constants': typedConstants,
  'override-attribute': overrideAttribute,
};
