import { compileRule, toBytes } from '../../../server/src/rewrite/pcre';

/** PHP that answers `cases` in the shape of `ourAnswer`. */
export function phpAnswering(cases) {
  return `<?php
    set_error_handler(function ($_, $message) { $GLOBALS['warning'] = $message; });
    $answers = [];
    foreach (json_decode(base64_decode('${Buffer.from(JSON.stringify(cases)).toString('base64')}')) as [$regex, $subjects]) {
      $warning = null;
      preg_match("#^$regex#", '');
      $answers[] = $warning ? preg_replace('/^preg_match\\(\\): (Compilation failed: )?/', '', $warning) : array_map(function ($subject) use ($regex) {
        $found = preg_match("#^$regex#", $subject, $groups, PREG_OFFSET_CAPTURE | PREG_UNMATCHED_AS_NULL);
        if (!$found) return $found === 0 ? 'none' : 'limit';
        $numbered = array_values(array_filter($groups, 'is_int', ARRAY_FILTER_USE_KEY));
        return implode(' ', array_map(fn ($group) => $group[0] === null ? '-' : $group[1] . '+' . strlen($group[0]), $numbered));
      }, $subjects);
    }
    echo json_encode($answers, JSON_INVALID_UTF8_SUBSTITUTE);`;
}

/** PHP's warning, or for each subject the place of every capture. */
export function ourAnswer([regex, subjects]) {
  const { pattern, error } = compileRule(regex);
  if (error) return error.offset === undefined ? error.message : `${error.message} at offset ${error.offset}`;
  return subjects.map((subject) => {
    const result = pattern.match(toBytes(subject));
    if (result.kind !== 'match') return result.kind;
    return result.captures.map((span) => (span ? `${span.start}+${span.end - span.start}` : '-')).join(' ');
  });
}
