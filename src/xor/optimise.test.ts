import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { range, sum } from '../common/arrays.js';
import { InputError } from '../common/errors.js';
import { Random } from '../common/random.js';
import { mask, ones, toBits, unit, weight } from '../gf2/bits.js';
import { BitMatrix } from '../gf2/matrix.js';
import { degree, powersOfX } from '../gf2/polynomial.js';
import { networkDepth, signalLevels, ZERO } from './network.js';
import { optimise } from './optimise.js';
import { EFFORTS, FAN_IN, TARGETS } from './options.js';

const CRC_32 = 0x104c11db7n;

/** From {data, state} to the next state. */
function crcStep(generator, dataWidth) {
  const width = degree(generator);
  const columns = [
    ...powersOfX(dataWidth, width, generator),
    ...powersOfX(width, dataWidth, generator),
  ];
  return BitMatrix.fromColumns(columns, width);
}

function randomMatrix(rows, columns, seed = 1) {
  const random = new Random(seed);
  return new BitMatrix(
    range(rows).map(() => random.bits(columns)),
    columns,
  );
}

/** Dense or sparse, with repeated and empty rows or columns. */
const awkwardMatrices = fc
  .tuple(fc.nat(40), fc.nat(20), fc.nat(2), fc.boolean(), fc.nat())
  .map(([rows, columns, sparseness, transposed, seed]) => {
    const random = new Random(seed);
    const draw = () =>
      range(sparseness).reduce((bits) => bits & random.bits(rows), random.bits(rows));
    const pool = [0n, mask(rows), ...range(random.between(1, 2 * columns + 1)).map(draw)];
    const matrix = BitMatrix.fromColumns(
      range(columns).map(() => random.pick(pool)),
      rows,
    );
    return transposed ? matrix.transpose() : matrix;
  });

/** Runs the gates on bits, which shares nothing with the optimiser's own check. */
function expectComputes(network, matrix) {
  const random = new Random(2);
  for (let trial = 0; trial < 24; trial++) {
    const input = random.bits(matrix.columnCount);
    const values = toBits(input, matrix.columnCount).reverse();
    for (const gate of network.gates) values.push(sum(gate.map((signal) => values[signal])) % 2);
    const outputs = network.outputs.map((signal) => (signal === ZERO ? 0 : values[signal]));
    expect(outputs).toEqual(matrix.rows.map((row) => weight(row & input) % 2));
  }
}

/** The least depth, by Kraft's inequality in exact arithmetic. */
function leastDepth(matrix, fanIn, arrival = []) {
  const base = BigInt(fanIn);
  let depth = 0;
  for (const row of matrix.rows) {
    const load = ones(row).reduce(
      (total, input) => total + base ** BigInt(arrival[input] ?? 0),
      0n,
    );
    while (base ** BigInt(depth) < load) depth++;
  }
  return depth;
}

function unsharedGates(matrix, fanIn) {
  return sum(matrix.rows.map((row) => Math.ceil(Math.max(0, weight(row) - 1) / (fanIn - 1))));
}

const SHARING = TARGETS.filter((target) => target !== 'flat');

describe('any matrix', () => {
  const requests = fc.record({
    matrix: awkwardMatrices,
    target: fc.constantFrom(...SHARING),
    effort: fc.constantFrom('low', 'low', 'low', 'normal'),
    latest: fc.constantFrom(0, 0, 1, 3, 70),
    spare: fc.constantFrom(undefined, undefined, 0, 1, 'any'),
    seed: fc.nat(),
  });

  it('gets a right network of legal gates, all in use, within its depth', () => {
    fc.assert(
      fc.property(requests, ({ matrix, target, effort, latest, spare, seed }) => {
        const fanIn = FAN_IN[target];
        const random = new Random(seed);
        const arrival = range(matrix.columnCount).map(() => random.between(0, latest));
        const least = leastDepth(matrix, fanIn, arrival);
        const depth = typeof spare === 'number' ? least + spare : spare;
        const network = optimise(matrix, { target, effort, arrival, depth });

        expectComputes(network, matrix);
        if (depth !== 'any')
          expect(networkDepth(network, arrival)).toBeLessThanOrEqual(depth ?? least);
        expect(network.gates.length).toBeLessThanOrEqual(unsharedGates(matrix, fanIn));
        const read = new Set([...network.outputs, ...network.gates.flat()]);
        const faulty = network.gates.filter((gate, index) => {
          const signal = network.inputCount + index;
          const legal =
            gate.length >= 2 && gate.length <= fanIn && new Set(gate).size === gate.length;
          return !legal || !read.has(signal) || gate.some((source) => source >= signal);
        });
        expect(faulty).toEqual([]);
      }),
      { numRuns: 400 },
    );
  });

  it('is refused below its least depth, which the error names', () => {
    fc.assert(
      fc.property(requests, ({ matrix, target, latest }) => {
        const arrival = range(matrix.columnCount).map((input) => input % (latest + 1));
        const least = leastDepth(matrix, FAN_IN[target], arrival);
        const attempt = () => optimise(matrix, { target, arrival, depth: least - 1 });
        expect(attempt).toThrow(InputError);
        expect(attempt).toThrow(`use ${least} or more`);
      }),
    );
  });

  it('is one gate a row when flat', () => {
    fc.assert(
      fc.property(awkwardMatrices, (matrix) => {
        const network = optimise(matrix, { target: 'flat' });
        expect(network.gates).toEqual(matrix.rows.map(ones).filter((terms) => terms.length > 1));
        expectComputes(network, matrix);
      }),
    );
  });
});

describe('small cases with a known best', () => {
  const gatesOf = (rows, columns, options) =>
    optimise(new BitMatrix(rows, columns), options).gates.length;

  it('needs no gate for zeros and single bits, and one for a repeated row', () => {
    const network = optimise(new BitMatrix([0n, 0b100n, 0b011n, 0b011n], 4), { target: 'lut4' });
    expect(network).toEqual({ inputCount: 4, gates: [[0, 1]], outputs: [ZERO, 2, 4, 4] });
  });

  it("cancels: Boyar and Peralta's example takes 4 gates, where sharing alone takes 5", () => {
    expect(
      gatesOf([0b0011n, 0b0111n, 0b1111n, 0b1110n], 4, { target: 'gates', depth: 'any' }),
    ).toBe(4);
  });

  it('trades depth for area on running sums', () => {
    const prefixes = range(16).map((index) => mask(index + 1));
    expect(gatesOf(prefixes, 16, { target: 'gates', depth: 'any' })).toBe(15);
    // Sklansky's prefix circuit of that depth takes 32.
    const shallow = gatesOf(prefixes, 16, { target: 'gates' });
    expect(shallow).toBeGreaterThan(15);
    expect(shallow).toBeLessThanOrEqual(32);
  });

  it('sums all but one of 12 inputs from their total', () => {
    const rows = [mask(12), ...range(12).map((index) => mask(12) ^ unit(index))];
    expect(gatesOf(rows, 12, { target: 'gates', depth: 'any' })).toBeLessThanOrEqual(11 + 12);
  });

  it('lets a late input in at the last gate', () => {
    const arrival = [2, ...range(40).map(() => 0)];
    const network = optimise(new BitMatrix([mask(41), mask(41) ^ 2n], 41), {
      target: 'lut4',
      arrival,
    });
    const levels = signalLevels(network, arrival);
    expect(network.outputs.map((signal) => levels[signal])).toEqual([3, 3]);
  });
});

describe('large matrices', () => {
  it.each([
    ['wide', crcStep(CRC_32, 1536)],
    ['wide, with columns that repeat', crcStep(0x107n, 4096)],
    ['square', randomMatrix(200, 300)],
    ['tall', randomMatrix(3000, 14)],
  ])('are searched in tiles at the least depth: %s', (_, matrix) => {
    const arrival = range(32).map(() => 1);
    const network = optimise(matrix, { target: 'lut6', effort: 'low', arrival });
    expectComputes(network, matrix);
    expect(networkDepth(network, arrival)).toBe(leastDepth(matrix, 6, arrival));
    expect(network.gates.length).toBeLessThan(0.65 * unsharedGates(matrix, 6));
  });

  it('report progress that rises to the end', () => {
    const fractions = [];
    const onProgress = (_, fraction) => fractions.push(fraction);
    optimise(crcStep(CRC_32, 1536), { target: 'lut4', effort: 'low', onProgress });
    expect(fractions.length).toBeGreaterThan(100);
    expect(fractions.filter((fraction, index) => fraction < fractions[index - 1] - 1e-9)).toEqual(
      [],
    );
    expect(fractions.at(-1)).toBeGreaterThan(0.9);
    expect(fractions.at(-1)).toBeLessThanOrEqual(1);
  });
});

describe('the search', () => {
  it('is not repeated for a network that the same request has found', () => {
    const random = new Random(5);
    const matrix = new BitMatrix(
      range(12).map(() => random.bits(20)),
      20,
    );
    const found = new Map();
    const first = optimise(matrix, { target: 'lut4', found });
    expect(optimise(matrix, { target: 'generic', found })).toBe(first);
    const others = [{ target: 'lut6' }, { depth: 'any' }, { effort: 'low' }, { arrival: [2] }];
    for (const other of others)
      expect(optimise(matrix, { target: 'lut4', found, ...other })).not.toBe(first);
  });

  it('gives the same network every time', () => {
    const run = () => optimise(crcStep(0x11021n, 24), { target: 'lut4' });
    expect(run()).toEqual(run());
  });

  it('gains from effort', () => {
    const matrix = randomMatrix(16, 16);
    const [low, normal, high] = EFFORTS.map(
      (effort) => optimise(matrix, { target: 'gates', depth: 'any', effort }).gates.length,
    );
    expect(normal).toBeLessThan(low);
    expect(high).toBeLessThanOrEqual(normal);
  });
});
