import { range } from '../common/arrays.js';
import { ones } from '../gf2/bits.js';
import { BitMatrix } from '../gf2/matrix.js';
import { depthBound, leastLevels, limitsFor } from './depth.js';
import { mergeFullGates } from './duplicates.js';
import { PLANS, tileEntries } from './effort.js';
import { networkMatrix, type XorNetwork } from './network.js';
import { FAN_IN, type OptimiseOptions } from './options.js';
import { search } from './search.js';
import { entryCount, toNetwork, type Limits, type Sums } from './sums.js';
import { searchInTiles } from './tiles.js';

/** A small network for the matrix, checked against it. The same arguments give the same network. */
export function optimise(matrix: BitMatrix, options: OptimiseOptions): XorNetwork {
  const { target, depth, effort, arrival, found } = options;
  const key = [FAN_IN[target], depth, effort, arrival, matrix.key()].join('/');
  const network =
    found?.get(key) ?? (target === 'flat' ? build : buildDistinctRows)(matrix, options);
  found?.set(key, network);
  if (!networkMatrix(network).equals(matrix)) throw new Error('the network is not its matrix');
  return network;
}

function buildDistinctRows(matrix: BitMatrix, options: OptimiseOptions): XorNetwork {
  const distinct = [...new Set(matrix.rows)];
  const network = build(new BitMatrix(distinct, matrix.columnCount), options);
  const signals = new Map(distinct.map((row, index) => [row, network.outputs[index]]));
  return { ...network, outputs: matrix.rows.map((row) => signals.get(row)!) };
}

function build(matrix: BitMatrix, options: OptimiseOptions): XorNetwork {
  const fanIn = FAN_IN[options.target];
  const arrival = range(matrix.columnCount).map((input) => options.arrival?.[input] ?? 0);
  const flat = { inputCount: matrix.columnCount, shared: [], rows: matrix.rows.map(ones) };
  const bound = depthBound(options.depth, leastLevels(flat.rows, fanIn, arrival));
  if (options.target === 'flat') return toNetwork(flat, fanIn, arrival);
  const limits = limitsFor(matrix.rowCount, fanIn, arrival, bound);
  return toNetwork(share(flat, limits, options), fanIn, arrival);
}

function share(flat: Sums, inputLimits: Limits, options: OptimiseOptions): Sums {
  const plan = PLANS[options.effort ?? 'normal'];
  const { sums, limits } = mergeFullGates(flat, inputLimits);
  const most = tileEntries(plan, entryCount(sums.rows));
  let done = 0;
  return searchInTiles(sums, limits, most, (tile, tileLimits, part) => {
    const report = (fraction: number): void =>
      options.onProgress?.('Optimising an XOR network', Math.min(1, done + part * fraction));
    const found = search(tile, tileLimits, { ...plan, mostSteps: plan.mostSteps * part }, report);
    done += part;
    return found;
  });
}
