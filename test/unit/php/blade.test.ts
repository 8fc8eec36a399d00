import assert from 'node:assert/strict';
import fc from 'fast-check';
import { PhpFile, walk } from '../../../server/src/php';
import { openProject } from '../../support/project';
import { SITE, THEME } from '../menus/coast';

const VIEW = 'resources/views/sections/header.blade.php';

function callsIn(text) {
  const file = new PhpFile('a.blade.php', text);
  const calls = [];
  walk(file.statements, (node) => void (node.kind === 'call' && calls.push(file.textOf(node))));
  return calls;
}

describe('the PHP of a Blade template', () => {
  const code = [
    (call) => `{{ ${call} }}`,
    (call) => `{!! ${call} !!}`,
    (call) => `@php(${call})`,
    (call) => `@php\n$a = ${call};\n@endphp`,
    (call) => `<?php ${call}; ?>`,
    (call) => `@include('a.b', ['c' => ${call}])`,
    (call) => `<x-card :title="${call}" class="a" />`,
    (call, inner) => `@if (${call}) ${inner} @else - @endif`,
    (call, inner) => `@if($a) - @elseif (${call}) ${inner} @endif`,
    (call, inner) => `@unless(${call}) ${inner} @endunless`,
    (call, inner) => `@foreach (${call} as $k => $v) ${inner} @endforeach`,
    (call, inner) => `@forelse (${call} as $v) - @empty ${inner} @endforelse`,
    (call, inner) => `@while(${call}) ${inner} @endwhile`,
  ];
  const text = [
    '{{-- {{ no() }} --}}',
    '@{{ no() }}',
    '@@if (no())',
    '@verbatim {{ no() }} @endverbatim',
    'a@b(no())',
    '<div :class="no()">',
    '@media (no())',
  ];

  it('is found in every kind of directive and echo, at its place, and nowhere else', () => {
    const holds = (steps) => {
      const call = (at) => `f${at}(')')`;
      const template = steps.reduceRight((inner, [write, filler], at) => {
        const written = write(call(at), inner);
        return `${filler}\n${written}\n${write.length === 1 ? inner : ''}`;
      }, '');
      assert.deepEqual(
        callsIn(template),
        steps.map((_, at) => call(at)),
      );
      assert.deepEqual(new PhpFile('a.blade.php', template).recoveries, []);
      for (let end = 0; end < template.length; end += 7) callsIn(template.slice(0, end));
    };
    fc.assert(fc.property(fc.array(fc.tuple(fc.constantFrom(...code), fc.constantFrom(...text))), holds), { seed: 1 });
  });

  it('is read on past a half-typed echo', () => {
    assert.deepEqual(callsIn('{{ a(1)\n<p>\n{{ b(2) }}'), ['a(1)', 'b(2)']);
  });
});

describe('a Blade view in the editor', () => {
  let p;
  before(async () => (p = await openProject({ ...SITE, ...THEME, [VIEW]: '' })));
  const at = (text) => (p.edit(VIEW, text, 'blade'), p);
  const codes = async (text) => (await at(text).diagnostics(VIEW)).map(({ code }) => code);

  it('completes, checks and fixes menu locations', async () => {
    const labels = (await at("<nav>@if (has_nav_menu('$0'))</nav>").complete()).map(({ label }) => label);
    assert.deepEqual(labels, ['main', 'legal', 'social']);
    const menu = (location) => `{!! wp_nav_menu(['theme_location' => '${location}', 'echo' => false]) !!}`;
    assert.deepEqual(await codes(`{{-- ${menu('mian')} --}}`), []);
    assert.deepEqual(await codes(menu('mi$0an')), ['menu/unknown-location']);
    assert.equal((await p.applyFix('Change to'))[VIEW], menu('main'));
    at(menu('mi$0an'));
    const ignored = (await p.applyFix('Ignore'))[VIEW];
    assert.equal(ignored, `{{-- signpost-ignore menu/unknown-location --}}\n${menu('mian')}`);
    assert.deepEqual(await codes(ignored), []);
  });

  it('checks shortcodes and query vars', async () => {
    assert.deepEqual(await codes("{!! do_shortcode('[galery ids=1]') !!}"), ['shortcode/unknown']);
    assert.deepEqual(await codes("@if (get_query_var('pagde')) x @endif"), ['query-var/unknown']);
  });
});

describe('a URL of a Sage theme', () => {
  it('is traced to its view, with the layout, partials and components', async () => {
    const p = await openProject({
      'style.css': '/* Theme Name: Sage */',
      'index.php': "<?php echo view(app('sage.view'), app('sage.data'))->render();",
      'resources/views/index.blade.php': '',
      'resources/views/page.blade.php': `@extends('layouts.app') <x-alert/> {{-- <x-gone/> --}}
        @includeFirst(['partials.content-' . get_post_type(), 'partials.content'], ['part' => 'index'])`,
      ...Object.fromEntries(
        ['layouts/app', 'components/alert', 'components/gone', 'partials/content', 'partials/content-page'].map(
          (name) => [`resources/views/${name}.blade.php`, ''],
        ),
      ),
    });
    const { outcome, madeOf } = await p.request('signpost/route', { url: '/about/' });
    assert.match(outcome.template, /^wp-content\/themes\/[^/]+\/index\.php$/);
    assert.deepEqual(
      [madeOf, ...madeOf.pieces].map(({ name }) => name.replace(/resources\/views\/|\.blade\.php/g, '')),
      ['page', 'layouts/app', 'partials/content-page', 'partials/content', 'components/alert'],
    );
  });
});
