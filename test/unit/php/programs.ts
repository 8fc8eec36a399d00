// PHP whose result the evaluator must work out in full. Real PHP says what that is.

export const EXPRESSIONS = String.raw`
  "a\tb\x41\101\u{e9}\$x\q" . 'it\'s \n \\'
  [0x1F, 0b101, 0o17, 017, 1_000, 1e3, .5, 7 / 2, 6 / 2, 2 ** -1, -2 ** 2, 7 % -3, ~5]
  [1 => 'a', '1' => 'b', '01' => 'c', true => 'd', null => 'e', 1.7 => 'f', 'g']
  [...[1, 2], ...['k' => 3], ...[4]] + [9, 9, 9, 9]
  sprintf('%2$s-%1$05d|%-4s|%\'*6s|%x|%%|%.2f|%+d', 42, 'b', 'c', 255, 1.5, 3)
  [serialize(['a' => [1, true, null], 7 => 'é']), unserialize('a:2:{i:0;s:2:"é";s:1:"k";b:0;}'), unserialize(serialize([1.5, 'x']))]
  [maybe_serialize('a'), maybe_serialize(['a']), maybe_serialize('i:1;'), maybe_unserialize('a'), maybe_unserialize('i:1;')]
  [stripslashes_deep(['a\\\\b', ['k' => "it\\'s", 3]]), wp_unslash('a\\"b')]
  (function () { [$a, $b, $c, $d] = ['7 up', 0, 'x', 1]; settype($a, 'integer'); settype($b, 'bool'); settype($c, 'array'); settype($d, 'string'); return [$a, $b, $c, $d]; })()
  vsprintf('%s/%s', ['a', 'b'])
  str_replace(['a', 'b'], ['b', 'c'], ['ab', 'k' => 'ba'])
  [strtr('hi all', 'ai', 'eo'), strtr('hi all', ['hi' => 'ho', 'h' => '-', 'all' => 'hi'])]
  [explode(',', 'a,b,,c', 2), explode(',', 'a,b,c', -1), substr('abcdef', -3, -1), strrchr('a/b/c', '/'), strrpos('abab', 'a')]
  [ucwords('my_big-plugin name', '_-'), lcfirst('ABC'), ltrim('//a/', '/'), md5('a'), substr_count('aaa', 'a')]
  [dirname('/a/b/c.php', 2), basename('/a/b.php', '.php'), pathinfo('/a/b.tar.php'), pathinfo('/a/b.php', PATHINFO_FILENAME)]
  [preg_replace('/(?<!^)[A-Z]/', '_$0', 'MyLongName'), preg_split('/[\s,]+/', 'a, b c'), preg_replace('#/+#', '/', 'a//b///')]
  [preg_match('/^(\w+)-(x)?(\d+)$/i', 'Ab-12', $found), $found, preg_grep('/a/', ['a', 'b', 'ca'])]
  preg_replace_callback('/_(\w)/', fn ($found) => strtoupper($found[1]), 'a_b_c')
  [array_map('strtoupper', ['k' => 'a']), array_map(fn ($a, $b) => $a . $b, ['k' => 1], [2]), array_reduce([1, 2], fn ($sum, $n) => $sum + $n, 3)]
  [array_filter(['a' => 1, 'b' => 2], fn ($key) => $key > 'a', ARRAY_FILTER_USE_KEY), array_combine(['a'], [1]), range(5, 1, 2), array_fill(0, 2, 'x')]
  [array_column([['id' => 1, 'n' => 'a'], ['id' => 2, 'n' => 'b']], 'n', 'id'), array_replace_recursive(['a' => [1, 2]], ['a' => [1 => 3]])]
  [array_merge_recursive(['a' => [1]], ['a' => [2]]), array_change_key_case(['Ab' => 1]), array_intersect([1, 2], ['2']), array_diff_key([1, 2], [0])]
  [array_pad([5 => 'a', 'k' => 'b'], 4, 0), array_pad([5 => 'a'], -3, 'x'), array_pad([5 => 'a'], 1, 0)]
  [json_decode('{"a":[1,{"b":null}]}', true), json_decode('{"a":1}')->a, json_decode('{'), json_encode(['a/é' => [1, true]])]
  [version_compare('1.10', '1.9'), version_compare('2.0-beta1', '2.0', '<'), version_compare('1.0', '1.0.0'), version_compare('1.0RC1', '1.0b2', 'gt')]
  [filter_var('Yes', FILTER_VALIDATE_BOOLEAN), 'abc'[1], 'abc'[-1], isset('abc'[5]), isset('abc'['x'])]
  match (true) { 1 > 2 => 'a', default => 'c', 2 > 1, false => 'b' }
  [wp_parse_args('a=1&b[]=2', ['a' => 0, 'c' => 3]), shortcode_atts(['a' => 1, 'b' => 2], ['b' => 3, 'c' => 4]), wp_list_pluck(['k' => ['a' => 1]], 'a')]
  [sanitize_title('Où est Ça?'), sanitize_key('A b_c-D!'), trailingslashit('a//'), absint('-3'), _x('a', 'b'), _n('a', 'b', 2), add_query_arg(['a' => 1], 'index.php')]
`
  .trim()
  .split(/\n\s*/);

export const PROGRAMS = String.raw`
  function main() { $a = ['k' => 'v', 3 => 'n']; $o = (object) ['p' => 'q']; $k = 'k'; $name = 'k';
    return ["$a[k] $a[3] $a[$k] {$a['k']} $o->p {$o->p}s $k[0] \{$k} {$a["k"]}", $$name]; }
  ---
  function main() { $x = 'X'; return [<<<TEXT
      a $x
       "b" \n {$x}
      TEXT, <<<'RAW'
  $x \n
  RAW]; }
  ---
  const A = 'a'; function main() { define('DIFFERENTIAL_B', A . 'b'); return [A, DIFFERENTIAL_B, constant('DIFFERENTIAL_B'), defined('DIFFERENTIAL_C')]; }
  ---
  interface Named { const PREFIX = 'p_'; }
  abstract class Base implements Named { const KIND = 'base'; protected static $count = 0;
    static function make() { static::$count++; return new static(); }
    function tag() { return self::PREFIX . static::KIND . self::KIND . $this->own() . self::$count; }
    private function own() { return 'private'; } }
  class Child extends Base { const KIND = 'child'; function own() { return 'public'; } function tag() { return parent::tag() . '!'; } }
  function main() { Child::make(); $made = Child::make(); return [$made->tag(), $made instanceof Named, is_subclass_of($made, Base::class), method_exists($made, 'nope')]; }
  ---
  trait One { private static $instance; public $n = 0; static function get() { return self::$instance ??= new static(); } function who() { return 'one'; } }
  trait Two { function who() { return 'two'; } }
  class A { use One, Two { Two::who insteadof One; One::who as other; } } class B { use One; }
  function main() { A::get()->n++; A::get()->n += 2; return [A::get()->n, B::get()->n, A::get()->who(), A::get()->other()]; }
  ---
  final class P { function __construct(private readonly string $a = 'a', public array $b = [], ?P $c = null) {} function a() { return $this->a; } }
  function all($first, $second = 2, ...$rest) { return [$first, $second, $rest, func_num_args()]; }
  function main() { $p = new P(b: [1]); $q = clone $p; $q->b[] = 2; $none = null; return [$p->a(), $p->b, $q->b, all(...[1, 2, 3]), $none?->a]; }
  ---
  enum Suit: string { case Hearts = 'h'; case Spades = 's'; const Wild = self::Spades; function label() { return ucfirst($this->value) . $this->name; } }
  function main() { return [Suit::Hearts->label(), Suit::Wild === Suit::Spades, Suit::from('s')->name, Suit::tryFrom('x'), array_column(Suit::cases(), 'value')]; }
  ---
  class Magic implements \ArrayAccess, \IteratorAggregate { private $data = [];
    function __get($name) { return $this->data[$name] ?? 'unset'; } function __set($name, $value) { $this->data[$name] = $value; }
    function __isset($name) { return isset($this->data[$name]); } function __call($name, $args) { return $name . count($args); }
    static function __callStatic($name, $args) { return "static $name"; } function __invoke($x) { return $x * 2; } function __toString() { return 'text'; }
    function offsetGet($key): mixed { return $this->data[$key]; } function offsetSet($key, $value): void { $this->data[$key] = $value; }
    function offsetExists($key): bool { return isset($this->data[$key]); } function offsetUnset($key): void { unset($this->data[$key]); }
    function getIterator(): \Iterator { return new \ArrayIterator($this->data); } }
  function main() { $m = new Magic(); $m->a = 1; $m['b'] = 2; $seen = []; foreach ($m as $key => $value) $seen[] = $key;
    return [$m->a, $m->c, isset($m->c), $m['b'], $m['z'] ?? 'none', $m->go(1, 2), Magic::go(), $m(4), "$m", $seen]; }
  ---
  function add(array &$list, $item) { $list[] = $item; } function counter() { static $n = 0; return ++$n; }
  function main() { $a = ['x' => [1]]; $copy = $a; add($a['x'], 2); $alias = &$a['y']; $alias[] = 3; foreach ($a['x'] as &$n) $n *= 10; unset($n, $a['gone']);
    $total = 0; $sum = function ($n) use (&$total, $copy) { $total += $n + count($copy); }; $sum(1); $sum(2); counter(); return [$a, $copy, $total, counter()]; }
  ---
  function main() { $a = [[1]]; $a[0][] = 2; $inner = $a[0]; $a[0][] = 3; $whole = $a; $a[0][] = 4; $a[1][2][] = 5; return [$a, $inner, $whole]; }
  ---
  class C { static function s($x) { return "s$x"; } function m($x) { return "m$x"; } } function f($x) { return "f$x"; }
  function main() { $c = new C(); $method = 'm'; $class = C::class; $out = [];
    foreach ([__NAMESPACE__ . '\f', [$c, 'm'], [C::class, 's'], C::class . '::s', f(...), $c->m(...), \Closure::fromCallable([$c, 'm']), 'strtoupper'] as $callable) $out[] = call_user_func($callable, 'a') . $callable('b');
    return [$out, is_callable($class), is_callable('get_post'), is_callable([$c, 'nope']), $c->$method(1), $class::s(2), call_user_func_array([new $class(), 'm'], [3]), (new class extends C { function m($x) { return parent::m(9); } })->m(0)]; }
  ---
  function main() { $out = []; for ($i = 0; $i < 4; $i++): switch ($i): case 0: continue 2; case '1': $out[] = 'one'; case 2: $out[] = 'two'; break; default: break 2; endswitch; $out[] = $i; endfor;
    do { $out[] = $i--; } while ($i > 2); while (true) { if (++$i > 4) break; elseif ($i == 3) continue; else if ($i) $out[] = "w$i"; } return $out; }
  ---
  class Failure extends \RuntimeException {} function risky($fails) { if ($fails) throw new Failure(); return 'fine'; }
  function main() { $out = []; foreach ([false, true] as $fails) { try { $out[] = risky($fails); } catch (Failure | \TypeError $error) { $out[] = 'caught'; } finally { $out[] = 'finally'; } } return $out; }
  ---
  function pairs() { yield 'a' => 1; yield from ['b' => 2]; }
  function main() { list($a, list(, $b)) = [1, [2, 3]]; ['k' => $c] = ['k' => 4]; [$a, $b] = [$b, $a]; foreach (pairs() as $key => $value) $out[$key] = $value; extract(['d' => 5]); return compact('a', 'b', 'c', 'd', 'out'); }
  ---
  function main() { $a = ['b' => 2, 'a' => 3, 'c' => 1]; $keys = $a; ksort($keys); $values = $a; usort($values, fn ($x, $y) => $y <=> $x); $list = [1, 2, 3];
    array_push($list, 4); array_unshift($list, 0); $taken = [array_pop($list), array_shift($list), array_splice($list, 1, 1, ['x', 'y'])];
    array_walk($a, function (&$value, $key) { $value = $key . $value; }); return [$keys, $values, $list, $taken, $a, end($a), key($a), reset($a), next($a), current($a)]; }
  ---
  class Mailer { public $name = 'mailer'; function init($more) { $this->name .= $more; } } class Shop { function __construct(public Mailer $mailer, public $size = 3) {} }
  function build($name) { $class = new \ReflectionClass($name); $args = [];
    foreach ($class->getConstructor() ? $class->getConstructor()->getParameters() : [] as $parameter) $args[] = $parameter->getType() ? build($parameter->getType()->getName()) : $parameter->getDefaultValue();
    return $class->newInstanceArgs($args); }
  function main() { $shop = build(Shop::class); (new \ReflectionMethod($shop->mailer, 'init'))->invoke($shop->mailer, 'set'); return [$shop->mailer->name, $shop->size]; }
  ---
  function main() { global $differential; $GLOBALS['differential'] = 'set'; add_filter('differential', fn ($text, $more) => $text . $more, 20, 2); add_filter('differential', 'strtoupper'); return apply_filters('differential', $differential, '!'); }
`
  .split('---')
  .map((program) => program.trim());
