// The strict parser is php-parser. It judges whole files, and is loaded when first asked.
export { errorAddedBy, syntaxErrorIn } from './errors';
export { halfTypedParts } from './half-typed';
export type { PhpError } from './tree';
