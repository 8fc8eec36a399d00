import type { Native } from '../evaluator/call';
import type { Library } from '../evaluator/machine';
import { toArray } from '../values/convert';
import { fromPlain, type Plain } from '../values/plain';
import { NULL } from '../values/value';
import { ARRAY_CHANGES } from './array-changes';
import { ARRAY_FUNCTIONS } from './arrays';
import { CALLABLE_FUNCTIONS, CLOSURE_METHODS } from './callables';
import { FILE_FUNCTIONS, ONLY_FOLDERS } from './files';
import { FOLDER_CLASSES, FOLDER_FUNCTIONS } from './folders';
import { FORMAT_FUNCTIONS } from './format';
import { JSON_FUNCTIONS } from './json';
import { gives, type Natives, unknownResult } from './natives';
import { REFLECTION_CLASSES } from './reflection';
import { STRING_FUNCTIONS } from './strings';
import { SYMBOL_FUNCTIONS } from './symbols';
import { TYPE_FUNCTIONS, VALIDATE_BOOLEAN } from './types';

/** Models of functions, classes and constants that the workspace does not declare. */
export interface Models {
  readonly functions?: Natives;
  readonly classes?: Readonly<Record<string, Natives>>;
  readonly constants?: Readonly<Record<string, Plain>>;
}

const VERSION = '8.3.0';

/** These models take their arguments by position only. */
function positional(natives: Natives): Natives {
  const guard =
    (native: Native): Native =>
    (call) =>
      call.given.named ? unknownResult(call) : native(call);
  return Object.fromEntries(Object.entries(natives).map(([name, native]) => [name, guard(native)]));
}

const PURE_FUNCTIONS = positional({
  ...STRING_FUNCTIONS,
  ...FORMAT_FUNCTIONS,
  ...ARRAY_FUNCTIONS,
  ...ARRAY_CHANGES,
  ...TYPE_FUNCTIONS,
  ...JSON_FUNCTIONS,
});

/** Whether a function of PHP's does no more than work on its arguments. */
export function isPure(name: string): boolean {
  return Object.hasOwn(PURE_FUNCTIONS, name) || Object.hasOwn(CALLABLE_FUNCTIONS, name) || name.startsWith('preg_');
}

const PHP: Models = {
  functions: {
    ...PURE_FUNCTIONS,
    ...CALLABLE_FUNCTIONS,
    ...SYMBOL_FUNCTIONS,
    ...FILE_FUNCTIONS,
    ...FOLDER_FUNCTIONS,
    phpversion: gives(VERSION),
    php_sapi_name: gives('fpm-fcgi'),
    extension_loaded: gives(true),
  },
  classes: {
    ...REFLECTION_CLASSES,
    ...FOLDER_CLASSES,
    Closure: CLOSURE_METHODS,
    ArrayIterator: { __construct: (call) => toArray(call.argument(0) ?? NULL) },
  },
  constants: {
    PHP_VERSION: VERSION,
    PHP_VERSION_ID: 80300,
    PHP_MAJOR_VERSION: 8,
    PHP_MINOR_VERSION: 3,
    PHP_SAPI: 'fpm-fcgi',
    PHP_EOL: '\n',
    PHP_INT_MAX: 2 ** 63,
    PHP_INT_MIN: -(2 ** 63),
    PHP_INT_SIZE: 8,
    DIRECTORY_SEPARATOR: '/',
    ARRAY_FILTER_USE_BOTH: 1,
    ARRAY_FILTER_USE_KEY: 2,
    CASE_LOWER: 0,
    CASE_UPPER: 1,
    EXTR_OVERWRITE: 0,
    EXTR_SKIP: 1,
    GLOB_NOSORT: 4,
    GLOB_ONLYDIR: ONLY_FOLDERS,
    PATHINFO_DIRNAME: 1,
    PATHINFO_BASENAME: 2,
    PATHINFO_EXTENSION: 4,
    PATHINFO_FILENAME: 8,
    FILTER_VALIDATE_BOOLEAN: VALIDATE_BOOLEAN,
    FILTER_VALIDATE_BOOL: VALIDATE_BOOLEAN,
  },
};

function lowerCased<Item>(records: readonly (Readonly<Record<string, Item>> | undefined)[]): Map<string, Item> {
  return new Map(
    records.flatMap((record) => Object.entries(record ?? {}).map(([name, item]) => [name.toLowerCase(), item])),
  );
}

/** PHP's own library with an application's on top. A later model replaces an earlier one of the same name. */
export function libraryOf(application: readonly Models[], provides: Library['provides']): Library {
  const all = [PHP, ...application];
  const classes = [...lowerCased(all.map((models) => models.classes))];
  const constants = new Map(all.flatMap((models) => Object.entries(models.constants ?? {})));
  return {
    functions: lowerCased(all.map((models) => models.functions)),
    classes: new Map(classes.map(([name, methods]) => [name, lowerCased([methods])])),
    constant: (name) => (constants.has(name) ? fromPlain(constants.get(name)) : undefined),
    provides,
  };
}
