<?php

namespace Signpost;

$signpost_function = eval( "return function ( \$input ) { {$signpost_job['input']['code']}\n};" );
finish( $signpost_function( $signpost_job['input']['input'] ?? null ) );
