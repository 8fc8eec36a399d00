/**
 * Whether a registration is in place when a logged-out front-end request reaches `template_redirect`. It is `dormant`
 * when it is known not to be, and `uncertain` when that could not be worked out.
 */
export type Standing = 'certain' | 'uncertain' | 'dormant';
