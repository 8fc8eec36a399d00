import type { Check } from '../check';
import { arrayAtts } from './array-atts';
import { attributeCase } from './attribute-case';
import { inactive } from './inactive';
import { printsOutput } from './prints-output';
import { duplicate, invalidName } from './registrations';
import { syntaxChecks } from './syntax';
import { unknown } from './unknown';
import { unknownAttribute } from './unknown-attribute';

export const shortcodeChecks: readonly Check[] = [
  invalidName,
  duplicate,
  printsOutput,
  attributeCase,
  arrayAtts,
  unknown,
  inactive,
  unknownAttribute,
  ...syntaxChecks,
];
