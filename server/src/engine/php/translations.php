<?php

namespace Signpost;

/**
 * What the SQLite driver made of each SELECT in earlier requests. Parsing and translating is a fifth of a page's time,
 * and most queries come again. The driver is patched to ask here.
 */
final class Translations {
	private const MOST_NEW = 500;
	/** Short, valid UTF-8, and with nothing that the driver fills in from the state of the session. */
	private const REUSABLE = '/^(?!.*(?:@|FOUND_ROWS|LAST_INSERT_ID|RAND\s*\())\s*SELECT\s.{1,2000}$/isu';

	private static ?string $key = null;
	private static int $added   = 0;

	/** What the driver is to parse: next to nothing, if the translation is known. */
	public static function to_parse( string $query, array $sql_modes ): string {
		self::$key = preg_match( self::REUSABLE, $query ) ? md5( implode( ',', $sql_modes ) . $query ) : null;
		return null === self::known() ? $query : 'SELECT *';
	}

	public static function known(): ?string {
		return $GLOBALS['signpost_settings']['translations'][ self::$key ] ?? null;
	}

	/** `$lookups` are the queries that translating took: then it rests on what the database holds. */
	public static function note( string $translation, array $lookups ): string {
		if ( self::$key && ! $lookups && mb_check_encoding( $translation, 'UTF-8' ) && self::$added++ < self::MOST_NEW ) {
			post( 'translated', array( self::$key, $translation ) );
		}
		return $translation;
	}
}
