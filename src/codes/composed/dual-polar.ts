// Chen, Cai, Wei and Ma, "Dual Coupled Polar Coded Modulation". The upper message, reversed, is
// frozen into the lower code. The upper layer is the top of the data.

import { range } from '../../common/arrays.js';
import { Random } from '../../common/random.js';
import { fromBits, toBits } from '../../gf2/bits.js';
import { BitMatrix } from '../../gf2/matrix.js';
import { encodeLayer, polarLayer, reachOf, type PolarLayer } from './polar.js';

/**
 * The two-layer mapping. Each axis of a QAM symbol takes some bits of the codeword: the low
 * `upperBits` of them choose a subset of its levels, and the rest a level in that subset.
 */
export interface Partition {
  readonly upperBits: number;
  readonly lowerBits: number;
  /** The codeword's bit number for each output of a layer. */
  readonly upperPlaces: readonly number[];
  readonly lowerPlaces: readonly number[];
  readonly seed: number;
}

export interface DualPolarCode {
  readonly family: 'dc-polar';
  readonly title: string;
  readonly n: number;
  readonly k: number;
  readonly upper: PolarLayer;
  readonly lower: PolarLayer;
  /** The lower input that each upper data bit is added to; none if the lower has no frozen bit. */
  readonly coupling: readonly number[];
  /** Without it, the lower word is reversed, sent second, and added to the upper. */
  readonly partition?: Partition;
}

export interface DualPolarSpec {
  readonly upper: { readonly n: number; readonly k: number };
  readonly lower: { readonly n: number; readonly k: number };
  /** Asks for the two-layer mapping, with interleavers from this seed. */
  readonly partitionSeed?: number;
}

export function buildDualPolar(spec: DualPolarSpec): DualPolarCode {
  const [upper, lower] = [spec.upper, spec.lower].map(({ n, k }) => polarLayer(n, k));
  const [n, k] = [upper.n + lower.n, upper.k + lower.k];
  // The paper's matrix is square. Where it cannot be, the best frozen bits serve, or serve twice.
  const frozen = lower.ranking
    .slice(lower.k, Math.min(lower.n, lower.k + upper.k))
    .sort((a, b) => a - b);
  const coupling = range(frozen.length > 0 ? upper.k : 0).map(
    (index) => frozen[(upper.k - 1 - index) % frozen.length],
  );
  const { partitionSeed: seed } = spec;
  const partition = seed === undefined ? undefined : partitionOf(upper.n, lower.n, seed);
  const title = `${partition ? 'DC-Polar-TLC' : 'DC-Polar'}(${n},${k})`;
  return { family: 'dc-polar', title, n, k, upper, lower, coupling, partition };
}

function partitionOf(upperLength: number, lowerLength: number, seed: number): Partition {
  const axes = Math.min(upperLength, lowerLength);
  const [upperBits, lowerBits] = [upperLength / axes, lowerLength / axes];
  // Outputs half a word apart share an axis. Many light codewords hold both, and both bits of a
  // Gray label move a level twice as far as one does.
  const placesOf = (length: number, lowest: number, stream: number): number[] => {
    const order = new Random(seed, stream).shuffled(range(axes));
    return range(length).map(
      (output) =>
        order[output % axes] * (upperBits + lowerBits) + lowest + Math.floor(output / axes),
    );
  };
  const [upperPlaces, lowerPlaces] = [
    placesOf(upperLength, 0, 0),
    placesOf(lowerLength, upperBits, 1),
  ];
  return { upperBits, lowerBits, upperPlaces, lowerPlaces, seed };
}

/** The golden encoder. */
export function encodeDualPolar(code: DualPolarCode, data: bigint): bigint {
  const { n, k, upper, lower, partition } = code;
  const bits = toBits(data, k);
  const frozen = new Uint8Array(lower.size);
  code.coupling.forEach((input, index) => (frozen[input] ^= bits[index]));
  const upperWord = encodeLayer(upper, bits.slice(0, upper.k));
  const lowerWord = encodeLayer(lower, bits.slice(upper.k), frozen);
  if (!partition) {
    lowerWord.reverse();
    return fromBits([...upperWord.map((bit, index) => bit ^ lowerWord[index]), ...lowerWord]);
  }
  const word = new Uint8Array(n);
  partition.upperPlaces.forEach((place, index) => (word[place] = upperWord[index]));
  partition.lowerPlaces.forEach((place, index) => (word[place] = lowerWord[index]));
  return fromBits(word.reverse());
}

export function dualPolarGenerator(code: DualPolarCode): BitMatrix {
  const { n, upper, lower, coupling, partition } = code;
  const placed = (layer: PolarLayer, input: number, places: (index: number) => number[]): bigint =>
    reachOf(layer, input)
      .flatMap((reached, index) => (reached ? places(index) : []))
      .reduce((column, place) => column | (1n << BigInt(place)), 0n);
  const ofUpper = (input: number): bigint =>
    placed(upper, input, (index) => [partition?.upperPlaces[index] ?? n - 1 - index]);
  const ofLower = (input: number): bigint =>
    placed(lower, input, (index) =>
      partition ? [partition.lowerPlaces[index]] : [index, lower.n + index],
    );
  const columns = [
    ...upper.information.map(
      (input, index) => ofUpper(input) ^ (coupling.length > 0 ? ofLower(coupling[index]) : 0n),
    ),
    ...lower.information.map(ofLower),
  ];
  return BitMatrix.fromColumns(columns.reverse(), n);
}
