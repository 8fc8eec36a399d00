// All that the other layers may use of this one.
export { callsAround, type CallSite, callSitesIn, writtenNames } from './call-sites';
export { Codebase } from './codebase';
export { type Entrance, needsReceiver, runFunction, runTopLevel, typicalObject } from './evaluator/alone';
export { Call, type Native, type Target } from './evaluator/call';
export { callFromOutside, callTarget, callValue, construct, UNKNOWN_ARGUMENTS } from './evaluator/calls';
export { loadClass, newObject } from './evaluator/classes';
export { Frame, Scope } from './evaluator/frame';
export { includeFile } from './evaluator/includes';
export { MAX_CALL_DEPTH } from './evaluator/invoke';
export { type Library, type Limit, Machine, type Observer, Thrown } from './evaluator/machine';
export { callableTarget } from './evaluator/targets';
export { isPure, libraryOf } from './library';
export { column, filtered, merged } from './library/arrays';
export { JSON_FUNCTIONS } from './library/json';
export {
  assignArgument,
  gives,
  integerArgument,
  onArray,
  onString,
  passesOn,
  sharing,
  textArgument,
  unknownResult,
} from './library/natives';
export { lower, STRING_FUNCTIONS, trimmed } from './library/strings';
export { SYMBOL_FUNCTIONS } from './library/symbols';
export { TYPE_FUNCTIONS } from './library/types';
export * from './strict';
export { BorrowedIndex } from './symbols/borrowed-index';
export { FileIndex, type SymbolIndex, type IndexedFile, type Sources } from './symbols/file-index';
export { folderOf, normalisePath, pathOfUri, uriOfPath } from './symbols/paths';
export type { DeclaredFunction, PhpClass } from './symbols/php-class';
export { Summariser } from './symbols/summariser';
export type { EventKind, FileSummary } from './symbols/summary';
export { isTestCode, Symbols } from './symbols/symbols';
export * from './syntax/ast';
export { bladePartsOf, isBlade, phpOfBlade } from './blade/parts';
export { PhpFile } from './syntax/file';
export { Lexer } from './syntax/lexer';
export { escapedAt, type Literal, literalAround } from './syntax/literals';
export { shortName } from './syntax/names';
export { MAX_NESTING } from './syntax/parser';
export { childrenOf, walk } from './syntax/walk';
export { PhpArray } from './values/array';
export { identical, looselyEqual } from './values/compare';
export { anyOf, integerOf, not, toArray, toText, truthOf } from './values/convert';
export { either } from './values/merge';
export { PhpObject } from './values/object';
export { fromPlain, type Plain, toPlain } from './values/plain';
export type { Entry } from './values/slots';
export { joinStrings, knownPartOf, type PhpString, sourcedOf, str, textOf } from './values/string';
export { alternativesOf, bool, int, NULL, type Unknown, unknown, type Value } from './values/value';
