import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { BIBMST_EXAMPLE, PUBLISHED } from '../../../rtl-tests/published/composed.js';
import { range } from '../../common/arrays.js';
import { Random } from '../../common/random.js';
import { bitField, sumOfSelected } from '../../gf2/bits.js';
import { Span } from '../../gf2/span.js';
import { syndromeOf } from '../block-code.js';
import { encodeBibmst } from './bibmst.js';
import { dualPolarGenerator, encodeDualPolar } from './dual-polar.js';
import { crcPolarGenerator, encodeCrcPolar, polarLayer } from './polar.js';
import { COMPOSED_PRESETS, findComposed } from './presets.js';
import { ProductDecoder } from './product-decoder.js';
import { encodeProduct } from './product.js';
import { resolveComposed } from './resolve.js';
import { encodeTpst, tpstChecks, tpstGenerator } from './tpst.js';

const codeOf = (name, options = {}) => resolveComposed(findComposed(name), options);

const WORD_CODES = {
  tpst: [encodeTpst, tpstGenerator],
  'dc-polar': [encodeDualPolar, dualPolarGenerator],
  'ca-polar': [encodeCrcPolar, crcPolarGenerator],
};

describe('presets', () => {
  it.each(PUBLISHED)('$name has the published sizes', ({ name, n, k, split }) => {
    const code = codeOf(name);
    expect(code).toMatchObject({ n, k });
    expect(COMPOSED_PRESETS.find((preset) => preset.name === name)).toMatchObject({ n, k });
    if (split) expect([code.upper.k, code.lower.k]).toEqual(split);
  });

  // These digests prove nothing right. They keep what was left open from ever changing.
  it.each([
    ['tpst-128-63', '4211cb6047a8'],
    ['tpst-256-128', 'bbee71ae9eba'],
    ['dc-polar-64-32', 'a81e51232880'],
    ['dc-polar-128-64', '735371df8507'],
    ['dc-polar-192-96', 'a2e747ed9a5a'],
    ['dc-polar-192-96-bicm', '70fb85e05af5'],
    ['ca-polar-192-96', 'e25299e9efcc'],
    ['bibmst-4284-2142', '16a6da6ff24d'],
  ])('%s is frozen', (name, digest) => {
    const code = codeOf(name);
    const chosen =
      code.family === 'bibmst'
        ? [code.feedback, code.feedforward]
        : WORD_CODES[code.family][1](code).toStrings();
    expect(createHash('sha256').update(JSON.stringify(chosen)).digest('hex').slice(0, 12)).toBe(
      digest,
    );
  });
});

describe('whole-word codes', () => {
  it.each([
    ...COMPOSED_PRESETS.filter(({ construction }) => construction in WORD_CODES).map(({ name }) => [
      name,
      {},
    ]),
    ['tpst', { n: 60, k: 38, codeSeed: 7 }],
    ['dc-polar', { n: 20, k: 15, upperBits: 5 }],
    ['dc-polar', { n: 48, k: 20, mapping: 'two-layer', upperLength: 16, upperBits: 3 }],
    ['ca-polar', { n: 21, k: 9, generator: '0xb' }],
  ])('%s %j: the matrix has full rank, and agrees with the golden encoder', (name, options) => {
    const code = codeOf(name, options);
    const [encode, generatorOf] = WORD_CODES[code.family];
    const matrix = generatorOf(code);
    const span = new Span();
    expect(matrix.columns().every((column) => span.add(column))).toBe(true);
    for (const data of range(8).map((seed) => new Random(seed).bits(code.k))) {
      expect(matrix.apply(data)).toBe(encode(code, data));
    }
  });

  it("a TPST word's halves add up to a BCH word, and it passes its own checks", () => {
    const code = codeOf('tpst-128-63');
    const word = encodeTpst(code, new Random(1).bits(63));
    expect(syndromeOf(code.upper, (word >> 64n) ^ bitField(word, 0, 64))).toBe(0n);
    expect(sumOfSelected(tpstChecks(code), word)).toBe(0n);
    expect(encodeTpst(codeOf('tpst-128-63', { codeSeed: 2 }), 1n << 62n)).not.toBe(
      encodeTpst(code, 1n << 62n),
    );
  });

  it('the polar (8,4) and (16,11) codes are the Reed-Muller codes', () => {
    expect(polarLayer(8, 4).information).toEqual([3, 5, 6, 7]);
    expect(polarLayer(16, 11).information).toEqual([3, 5, 6, 7, 9, 10, 11, 12, 13, 14, 15]);
  });
});

it.each(BIBMST_EXAMPLE.streams)("BiBMST gives the paper's stream for $data", ({ data, sent }) => {
  const blocks = encodeBibmst(codeOf('bibmst', BIBMST_EXAMPLE.options), [
    Uint8Array.from(data, Number),
  ]);
  expect(blocks.map((block) => block.join(''))).toEqual(sent);
});

describe.each([
  ['rs-32-28', 'rs-32-30'],
  ['ebch-16-7', 'ebch-16-11'],
])('the product of %s and %s', (row, column) => {
  const code = codeOf('product', { row, column });
  const decoder = new ProductDecoder(code, 12);
  /** Whether the method says that it succeeded, and whether it did. */
  const outcome = (method, wrong, erasures = [], seed = 1) => {
    const random = new Random(seed);
    const sent = encodeProduct(
      code,
      range(code.k).map(() => random.below(2 ** code.symbolBits)),
    );
    const [block, erased] = [sent.slice(), new Uint8Array(code.n)];
    for (const place of [...wrong, ...erasures])
      block[place] ^= random.between(1, 2 ** code.symbolBits - 1);
    for (const place of erasures) erased[place] = 1;
    return [decoder[method](block, erased), block.join() === sent.join()];
  };
  const crossing = (rows, columns) =>
    range(rows * columns).map(
      (index) => (3 * Math.floor(index / columns) + 1) * code.row.n + 2 * (index % columns),
    );
  const places = (most) => fc.uniqueArray(fc.nat(code.n - 1), { maxLength: most });

  it('corrects any errors fewer than the smallest that stall it', () =>
    fc.assert(
      fc.property(places(5), fc.nat(), (wrong, seed) => {
        expect(outcome('iterate', wrong, [], seed)).toEqual([true, true]);
      }),
      { seed: 1, numRuns: 40 },
    ));

  it('fills any erasures fewer than its distance', () =>
    fc.assert(
      fc.property(places(14), (erasures) => {
        expect(outcome('iterate', [], erasures)).toEqual([true, true]);
      }),
      { seed: 1, numRuns: 40 },
    ));

  it('stalls where two rows cross three columns, until it erases there', () => {
    expect(outcome('iterate', crossing(2, 3))).toEqual([false, false]);
    expect(outcome('iterateAndErase', crossing(2, 3))).toEqual([true, true]);
  });
});

it.each([
  ['product', {}, /no --row given/],
  ['product', { row: 'golay', column: 'rs-7-5' }, /--row must be a code and its lengths/],
  ['product', { row: 'rs-7-5', column: 'bch-7-4' }, /of one kind/],
  ['product', { row: 'bch-63-49', column: 'bch-7-4' }, /take bch-63-51 or bch-63-45/],
  ['product', { row: 'rs-32-28', column: 'rs-7-5', m: 4 }, /too long for symbols of 4 bits/],
  ['product', { row: 'rs-2000-1990', column: 'rs-7-5' }, /at most 1024/],
  ['product', { row: 'rs-300-290', column: 'rs-300-290' }, /90000 symbols/],
  ['golden-rs', { row: 'rs-30-24' }, /960 and 1024 bytes/],
  ['tpst', { n: 128 }, /add --n and --k/],
  ['tpst', { n: 128, k: 12 }, /give --k 11 or --k 14/],
  ['tpst-128-63', { upperBits: 19 }, /give 18, 24, 39 or 45/],
  ['tpst-128-63', { memory: 2 }, /--memory does not apply to tpst-128-63/],
  ['dc-polar-64-32', { codeSeed: 2 }, /does not apply to --mapping xor/],
  ['dc-polar', { n: 100, k: 50, mapping: 'two-layer' }, /no length 100/],
  ['dc-polar-192-96', { upperBits: 20 }, /--upper-bits .* from 32 to 95/],
  ['ca-polar', { n: 16, k: 12 }, /from 1 to 4 bits/],
  ['bibmst', { n: 10, k: 4 }, /no basic code has the rate 4\/10/],
  ['bibmst', { n: 4, k: 2, feedback: '101', feedforward: '11' }, /give it 3 digits/],
  ['bibmst', { n: 4, k: 2, feedback: '110', feedforward: '110' }, /both end in 0/],
  ['bibmst', { n: 4, k: 2, tail: 1 }, /--tail .* from 2/],
  ['bibmst', { n: 2, k: 1, memory: 1, permutations: '0,1/1,1' }, /--permutations must be 2 lists/],
])('refuses %s with %j', (name, options, message) => {
  expect(() => codeOf(name, options)).toThrow(message);
});
