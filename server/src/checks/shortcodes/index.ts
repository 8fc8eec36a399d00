import type { Check } from '../check';
import { arrayAtts } from './array-atts';
import { attributeCase } from './attribute-case';
import { autop } from './autop';
import { inactive } from './inactive';
import { notExpanded } from './not-expanded';
import { printsOutput } from './prints-output';
import { duplicate, invalidName } from './registrations';
import { syntaxChecks } from './syntax';
import { unescapedAttribute } from './unescaped-attribute';
import { unknown } from './unknown';
import { unknownAttribute } from './unknown-attribute';

export const shortcodeChecks: readonly Check[] = [
  invalidName,
  duplicate,
  printsOutput,
  attributeCase,
  arrayAtts,
  unescapedAttribute,
  unknown,
  inactive,
  notExpanded,
  autop,
  unknownAttribute,
  ...syntaxChecks,
];
