// .NET's Latin-1 writes a look-alike for some characters that it lacks. These are the bytes that Mono gives,
// and test/interop holds all 65,536 units to it.

/** For U+0100 and those that follow it. */
const LATIN_EXTENDED =
  "AaAaAaCcCcCcCcDdDdEeEeEeEeEeGgGgGgGgHhHhIiIiIiIiIi??JjKk?LlLlLl?" +
  "?LlNnNnNn???OoOoOoOoRrRrRrSsSsSsSsTtTtTtUuUuUuUuUuUuWwYyYZzZzZz?" +
  "b????????D???????Ff????I??l????OOo?????????t??TUu?????z?????????" +
  "?????????????AaIiOoUuUuUuUuUu?Aa????GgGgKkOoOo??j";

/** Some spaces, marks and punctuation, and in the same order what stands in for each. */
const SCATTERED =
  "\u0261\u02b9\u02ba\u02bc\u02c4\u02c6\u02c8\u02cb\u02cd\u02dc\u0300\u0302\u0303\u030e" +
  "\u0331\u0332\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2010\u2011\u2013\u2014\u2018" +
  "\u2019\u201a\u201c\u201d\u201e\u2022\u2026\u2032\u2035\u2039\u203a\u2122";
const SCATTERED_FITS = "g'\"'^^'`_~`^~\"__       ----'',\"\"\"..'`<>T";

/** The byte for a UTF-16 unit beyond Latin-1, which is "?" for most. */
export function bestFit(unit: number): number {
  const isFullWidth = unit >= 0xff01 && unit <= 0xff5e;
  if (isFullWidth) return unit - 0xfee0;
  const fit = LATIN_EXTENDED[unit - 0x100] ?? SCATTERED_FITS[SCATTERED.indexOf(String.fromCharCode(unit))];
  return (fit ?? "?").charCodeAt(0);
}
