const LETTERS = `
  Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde
  Ograve Oacute Ocirc Otilde Ouml Oslash OElig Scaron Ugrave Uacute Ucirc Uuml Yacute Yuml THORN
  Alpha Beta Gamma Delta Epsilon Zeta Eta Theta Iota Kappa Lambda Mu Nu Xi Omicron Pi Rho Sigma Tau Upsilon Phi Chi
  Psi Omega`;

const SIGNS = `
  acute alefsym amp and ang asymp bdquo brvbar bull cap cedil cent circ clubs cong copy crarr cup curren dagger Dagger
  darr dArr deg diams divide empty emsp ensp equiv euro exist fnof forall frac12 frac14 frac34 frasl ge gt harr hArr
  hearts hellip iexcl image infin int iquest isin lang laquo larr lArr lceil ldquo le lfloor lowast loz lrm lsaquo lsquo
  lt macr mdash micro middot minus nabla nbsp ndash ne ni not notin nsub oline oplus or ordf ordm otimes para part
  permil perp piv plusmn pound prime Prime prod prop quot radic rang raquo rarr rArr rceil rdquo real reg rfloor rlm
  rsaquo rsquo sbquo sdot sect shy sigmaf sim spades sub sube sum sup sup1 sup2 sup3 supe szlig there4 thetasym thinsp
  tilde times trade uarr uArr uml upsih weierp yen zwj zwnj`;

/** The entities of HTML 4, which are all that WordPress's escaping leaves alone. */
export const HTML4_ENTITIES: ReadonlySet<string> = new Set(
  `${LETTERS} ${LETTERS.toLowerCase()} ${SIGNS}`.match(/\w+/g),
);
