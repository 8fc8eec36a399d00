<?php

namespace Signpost;

function report_printed( string $when ): void {
	$printed = ob_get_level() ? trim( ob_get_contents() ) : '';
	if ( '' !== $printed ) {
		problem( 'warning', "Output was printed $when: " . mb_strimwidth( $printed, 0, 200, '…' ), null );
	}
}
