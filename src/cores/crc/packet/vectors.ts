// What the bit-serial model makes of the traffic, for each packet core.

import { range } from '../../../common/arrays.js';
import type { Random } from '../../../common/random.js';
import type { CrcAlgorithm } from '../../../crc/algorithm.js';
import { CHECK_MESSAGE, crcOfBits, messageBits, residue, trailerBits } from '../../../crc/model.js';
import { CrcBus } from '../../../crc/word.js';
import { toBits, toBytes } from '../../../gf2/bits.js';
import { AXI_STREAM } from '../../../hdl/test-plan.js';
import type { PortValues, StreamPhase, StreamTest } from '../../../hdl/test-plan.js';
import { crcOrder, trailerLanes, type PacketSpec } from './options.js';
import { Traffic, type Shape } from './phases.js';
import { outputBeats, outputRow, sidePorts, type Packet } from './traffic.js';

function toLanes({ laneBits }: PacketSpec, algorithm: CrcAlgorithm, bits: number[]): number[] {
  return new CrcBus(algorithm, laneBits).wordsOf(bits).map(Number);
}

function crcOf(
  { laneBits }: PacketSpec,
  algorithm: CrcAlgorithm,
  lanes: readonly number[],
): bigint {
  const bus = new CrcBus(algorithm, laneBits);
  return crcOfBits(
    algorithm,
    lanes.flatMap((lane) => bus.bitsOf(BigInt(lane))),
  );
}

function withCrc(spec: PacketSpec, algorithm: CrcAlgorithm, lanes: readonly number[]): number[] {
  const crc = crcOf(spec, algorithm, lanes);
  const bits =
    algorithm.width % 8 === 0
      ? messageBits(algorithm, toBytes(crc, algorithm.width / 8, crcOrder(spec, algorithm)))
      : trailerBits(algorithm, crc);
  return [...lanes, ...toLanes(spec, algorithm, bits)];
}

function randomLanes({ laneBits }: PacketSpec, length: number, random: Random): number[] {
  return range(length).map(() => random.below(2 ** laneBits));
}

function checkText(spec: PacketSpec, algorithm: CrcAlgorithm): number[] {
  return toLanes(spec, algorithm, messageBits(algorithm, CHECK_MESSAGE));
}

export function streamTest(spec: PacketSpec, shape: Shape): StreamTest {
  /** Half the packets end in their own CRC, bit for bit, where they have room for it. */
  const fill = (algorithm: CrcAlgorithm, length: number, random: Random): number[] => {
    const room = spec.laneBits * length - algorithm.width;
    if (!spec.match || room < 0 || random.chance(0.5)) return randomLanes(spec, length, random);
    const message = toBits(random.bits(room), room);
    const bits = [...message, ...trailerBits(algorithm, crcOfBits(algorithm, message))];
    return toLanes(spec, algorithm, bits);
  };
  const respond = ({ member, lanes, beats }: Packet): PortValues[] => {
    const { algorithm } = member.bus;
    const crc = crcOf(spec, algorithm, lanes);
    const match = spec.match ? crc === (residue(algorithm) ^ algorithm.xorout) : undefined;
    return [{ crc, match, ...sidePorts('crc_', beats.at(-1)!) }];
  };
  const check = (algorithm: CrcAlgorithm): number[] => checkText(spec, algorithm);
  return {
    kind: 'stream',
    source: { valid: 's_axis_tvalid' },
    sink: { valid: 'crc_valid' },
    patience: shape.latency,
    phases: new Traffic(spec, { ...shape, fill, respond, check, probe: 1 }).phases(),
  };
}

export function appendTest(spec: PacketSpec, shape: Shape): StreamTest {
  const { pad = 0 } = spec;
  const traffic = new Traffic(spec, {
    ...shape,
    fill: (_, length, random) => randomLanes(spec, length, random),
    respond: (packet) => {
      const zeros = new Array<number>(Math.max(0, pad - packet.lanes.length)).fill(0);
      const lanes = withCrc(spec, packet.member.bus.algorithm, [...packet.lanes, ...zeros]);
      return outputBeats(spec, packet, lanes).map((beat) => outputRow(spec, beat));
    },
    check: (algorithm) => checkText(spec, algorithm),
    probe: 1,
    addsBeats: true,
  });
  const phases = traffic.phases();
  for (const stall of pad ? [0, 40] : []) {
    const lengths = range(2 * spec.lanes + 3).map((step) => pad - spec.lanes - 1 + step);
    const gaps = spec.keep && stall ? { empty: 0.2, emptyLast: 1 } : {};
    const packets = lengths
      .filter((length) => length > 0)
      .map((length) => traffic.sized(length, gaps));
    phases.push(traffic.phase('every length near that of the padding', packets, { stall }));
  }
  return { kind: 'stream', ...AXI_STREAM, patience: shape.latency, phases };
}

/** `shape.latency` is that of the first choice, and with --drop that of a packet of one beat. */
export function checkTest(spec: PacketSpec, shape: Shape): StreamTest {
  const { lanes, laneBits, drop } = spec;
  const crcLanes = ({ width }: CrcAlgorithm): number => width / laneBits;
  const seen = new Set<string>();
  /** The first packet of each length is good, so that every residue is met. Later, a third are not. */
  const fill = (algorithm: CrcAlgorithm, length: number, random: Random): number[] => {
    if (length < crcLanes(algorithm)) return randomLanes(spec, length, random);
    const sent = withCrc(spec, algorithm, randomLanes(spec, length - crcLanes(algorithm), random));
    const kind = `${algorithm.poly} ${length}`;
    if (seen.has(kind) && random.chance(0.33))
      sent[random.below(length)] ^= 1 << random.below(laneBits);
    seen.add(kind);
    return sent;
  };
  const respond = (packet: Packet): PortValues[] => {
    const { algorithm } = packet.member.bus;
    const payload = packet.lanes.slice(0, -crcLanes(algorithm));
    const right = withCrc(spec, algorithm, payload).every((lane, at) => lane === packet.lanes[at]);
    const good = payload.length > 0 && right;
    if (drop && !(good && payload.length <= drop)) return [];
    return outputBeats(spec, packet, payload).map((beat) =>
      outputRow(spec, { ...beat, user: 2n * (beat.user ?? 0n) + BigInt(beat.last && !good) }),
    );
  };
  const trailers = trailerLanes(spec);
  const traffic = new Traffic(spec, {
    ...shape,
    fill,
    respond,
    check: (algorithm) => withCrc(spec, algorithm, checkText(spec, algorithm)),
    probe: trailers[0] + (drop ? 1 : 2 * lanes),
    steadySel: new Set(trailers).size > 1,
  });
  const { random } = traffic;
  /** A packet with at least this much payload, and a bit wrong this far from its end. */
  const carrying = (payload: number, back?: number): Packet =>
    traffic.packet((algorithm) => {
      const own = crcLanes(algorithm);
      const length = spec.keep ? payload : traffic.whole(payload + own) - own;
      const sent = withCrc(spec, algorithm, randomLanes(spec, length, random));
      if (back !== undefined)
        sent[Math.max(0, sent.length - 1 - back)] ^= 1 << random.below(laneBits);
      return sent;
    });
  // These come first, as their probe of the latency must be under the first choice.
  const common = traffic.phases();
  const corrupted = [Infinity, ...range(traffic.crcLanes + 1)].flatMap((back) => [
    carrying(lanes, back),
    carrying(lanes),
  ]);
  const phases = [
    ...common,
    traffic.phase('one bit wrong in the payload or in each lane of the CRC', corrupted),
    ...(drop ? limitPhases(traffic, drop, lanes, carrying) : []),
  ];
  const pulse = drop ? 'dropped' : undefined;
  return { kind: 'stream', ...AXI_STREAM, pulse, patience: shape.latency, phases };
}

function limitPhases(
  traffic: Traffic,
  limit: number,
  lanes: number,
  carrying: (payload: number, back?: number) => Packet,
): StreamPhase[] {
  const fits = limit - lanes + 1;
  const around = [limit, limit + 1, fits, 2 * limit + 64 * lanes, 1];
  const filling = range(3 + Math.ceil((64 * lanes) / limit)).flatMap((index) => [
    carrying(fits, index % 4 === 1 ? 0 : undefined),
    carrying(index === 2 ? limit + 1 : 1),
  ]);
  return [
    traffic.phase(
      'packets up to the limit, and beyond it',
      around.map((length) => carrying(length)),
    ),
    traffic.phase('the store fills', filling, { stall: 80 }),
  ];
}
