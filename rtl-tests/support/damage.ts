// Seeded damage to a text or to a JSON value, for fuzzing.

const SCRAPS = [
  ...' \t\n\r,;:=+-^*#$%_|.\'"`\\/()[]{}<>',
  ...['0x', '0b', "8'h", "'d", 'x^', 'x"', '//', '/*', '\\x', '\0', '\x1b[2J', '\ufeff', '\u2028'],
  ...['é', '²', '０', '\ud800', '__proto__', 'constructor', 'width=', 'poly='],
];
const NUMBERS = ['0', '1', '-1', '513', '65536', '999999999', '4294967296', '1e400', '0.5'];
/** Long enough that a reader whose work grows as the square of its input would show it. */
const LONG = 200_000;

const long = (unit) => unit.repeat(Math.ceil(LONG / unit.length));

/** The text with a long run of each scrap before it, inside it and after it. */
export function withLongRuns(text) {
  return [...SCRAPS, '0', '1', 'a', '1 ', '0 1\n'].flatMap((scrap) =>
    [0, text.length >> 1, text.length].map(
      (at) => text.slice(0, at) + long(scrap) + text.slice(at),
    ),
  );
}

function damageOnce(text, random) {
  const from = random.between(0, text.length);
  const to = Math.min(text.length, from + random.between(1, 12));
  const around = (middle, end = from) => text.slice(0, from) + middle + text.slice(end);
  const piece = text.slice(from, to) || '0';
  return random.pick([
    () => around('', to),
    () => text.slice(0, from),
    () => around(piece),
    () => around(random.pick(SCRAPS)),
    () => around(random.pick(SCRAPS), to),
    () => around(String.fromCharCode(random.between(0, 255)), from + 1),
    () => text.slice(0, from) + text.slice(from).replace(/\d+/, random.pick(NUMBERS)),
    () => around(random.chance(0.2) ? long(random.pick([piece, random.pick(SCRAPS), '9'])) : piece),
  ])();
}

export function damageText(text, random) {
  for (let count = random.between(1, 4); count > 0; count--) text = damageOnce(text, random);
  return text;
}

/** Changes one value somewhere inside. Most changes keep its type, to get past the schema. */
export function damageJson(value, random) {
  const keys = value && typeof value === 'object' ? Object.keys(value) : [];
  if (keys.length > 0 && random.chance(0.93)) {
    const nested = keys.filter((key) => key === 'cores' || key === 'claims' || key === 'map');
    const key = random.pick(nested.length > 0 && random.chance(0.6) ? nested : keys);
    const changed = { [key]: damageJson(value[key], random) };
    return Object.assign(Array.isArray(value) ? [...value] : { ...value }, changed);
  }
  if (random.chance(0.15)) return random.pick([undefined, null, [], {}, '', true, 0]);
  if (typeof value === 'number') return Number(random.pick(NUMBERS));
  if (typeof value === 'string') return damageText(value, random);
  return Array.isArray(value) ? random.pick([value.slice(1), [...value, ...value]]) : !value;
}
