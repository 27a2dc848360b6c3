// Seeded command lines for cores of every family, each small enough to synthesise in seconds.

import { Random } from '../../src/common/random.js';

const flag = (random, chance, text) => (random.chance(chance) ? ` ${text}` : '');

/** Some share a polynomial, and some have very few terms. */
const NAMED = [
  'CRC-16/ARC',
  'CRC-16/MODBUS',
  'CRC-16/XMODEM',
  'CRC-24/LTE-B',
  'CRC-32',
  'CRC-32/JAMCRC',
  'CRC-32C',
  'CRC-64/GO-ISO',
];

function algorithm(random, widths) {
  if (random.chance(0.25)) return `crc ${random.pick(NAMED)}`;
  const width = random.pick(widths);
  const poly = (random.bits(width) | 1n).toString(16);
  const ones = `0x${(2n ** BigInt(width) - 1n).toString(16)}`;
  const ends = flag(random, 0.5, `--init ${ones} --xorout ${ones}`);
  return `crc --poly 0x${poly} --crc-width ${width}${ends}${flag(random, 0.5, '--reflect')}`;
}

const speed = (random, chance = 0.5) =>
  flag(random, chance, `--pipeline ${random.pick([1, 1, 2, 2, 3, 4, 6, 'max', 'max', 'max'])}`);

function word(random) {
  const kind = random.pick(['step', 'register', 'register', 'syndrome']);
  const dataWidth = random.pick([1, 4, 8, 16, 24, 32, 48, 64, 96]);
  const line = `${algorithm(random, [3, 5, 7, 8, 12, 16, 24, 32, 40])} -w ${dataWidth} --interface ${kind}`;
  if (kind === 'syndrome') return line + flag(random, 0.3, '--match');
  const match = kind === 'register' ? flag(random, 0.3, '--match') : '';
  return line + match + flag(random, 0.15, '--runtime init,xorout') + speed(random);
}

function packet(random) {
  const kind = random.pick(['stream', 'stream', 'append', 'check']);
  const dataWidth = random.pick([4, 8, 16, 24, 32, 48, 64, 64, 96]);
  const own = {
    stream: () => random.pick(['--match', '--channels 4', '--sparse-keep']),
    append: () => '--pad 60',
    check: () => '--drop 64',
  };
  return [
    `${algorithm(random, [8, 16, 24, 32, 32, 40, 64])} -w ${dataWidth} --interface ${kind}`,
    flag(random, 0.2, own[kind]()),
    flag(random, 0.15, '--user-bits 2'),
    flag(random, 0.15, '--no-keep'),
    flag(random, 0.1, '--runtime init'),
    random.chance(0.25) ? ' --low-latency' : speed(random),
  ].join('');
}

function otherCrc(random) {
  const shape = random.pick([
    () => `--interface multipacket -w 128 --min-bytes 16${speed(random)}`,
    () => `--interface multichannel -w ${random.pick([4, 8, 16, 32])}`,
    () => `--interface nested --lanes ${random.between(2, 4)} --segment-words 4`,
    () => `--architecture table -w ${random.pick([8, 16, 32])}`,
    () => `--runtime poly -w ${random.pick([4, 8])}`,
    () => '--interface serial',
  ]);
  if (random.chance(0.3)) {
    const kind = random.pick(['step', 'register', 'stream', 'check']);
    return `crc --select ${random.pick(NAMED)},${random.pick(NAMED)} -w ${random.pick([16, 32])} --interface ${kind}`;
  }
  return `${algorithm(random, [8, 16, 24, 32])} ${shape()}`;
}

function bch(random) {
  const t = random.between(1, 5);
  if (random.chance(0.4)) {
    const extended = flag(random, 0.3, '--extended');
    return `bch --data-bits ${random.between(4, 80)} -t ${t > 3 ? 2 : 1}${extended}${speed(random)}`;
  }
  const dataWidth = random.pick([1, 4, 8, 8, 16, 32, 64]);
  return `bch --data-bits ${32 * random.between(1, 24)} -t ${t} -w ${dataWidth}${speed(random, 0.3)}`;
}

function reedSolomon(random) {
  const m = random.between(3, 8);
  const n = random.between(7, Math.min(2 ** m - 1, 80));
  const lanes = random.pick([1, 1, 1, 2]);
  return `rs --n ${n} -t ${random.between(1, 3)} --m ${m} -w ${lanes * m}`;
}

function cyclic(random) {
  const [dataBits, t] = random.pick([
    [random.between(4, 26), 1],
    [random.between(3, 16), 2],
    [random.between(2, 5), 3],
  ]);
  const decoder = random.pick(['table', 'table', 'trapping', 'trapping-serial', 'table --rom']);
  return `cyclic --data-bits ${dataBits} -t ${t} --decoder ${decoder}${speed(random)}`;
}

const secded = (random) =>
  `secded --data-bits ${random.between(1, random.pick([16, 40, 140]))}${flag(random, 0.3, '--mask auto')}${speed(random)}`;

function composed(random) {
  const n = random.pick([16, 32, 64]);
  const kind = random.pick(['tpst', 'dc-polar', 'ca-polar', 'bibmst']);
  return `compose ${kind} --n ${n} --k ${kind === 'bibmst' ? n / 2 : random.between(n / 4, n / 2)}`;
}

const FAMILIES = [word, packet, bch, word, packet, secded, reedSolomon, cyclic, otherCrc, composed];

/** A few lines ask for a mix of options that is refused. */
export function randomLine(seed) {
  const random = new Random(seed, 41);
  return [
    FAMILIES[seed % FAMILIES.length](random),
    flag(random, 0.2, `--depth ${random.pick([3, 4, 6, 'any'])}`),
    flag(random, 0.15, '--effort low'),
    flag(random, 0.15, '--reset async'),
  ].join('');
}
