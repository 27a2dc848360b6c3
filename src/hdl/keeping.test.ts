import { describe, expect, it } from 'vitest';
import { answer } from '../../rtl-tests/support/requests.js';

const logic = async (line) =>
  (await answer(`crc ${line} --effort low`)).text().replace(/\/\/.*/g, '');

describe.each(['lut4', 'lut6'])('--target %s', (target) => {
  it.each(['CRC-32 --interface stream --no-keep', 'CRC-24/BLE --interface check', 'CRC-8'])(
    'gives the default RTL for %s, whose network would merge with the logic beside it',
    async (line) => expect(await logic(`${line} --target ${target}`)).toBe(await logic(line)),
  );

  it('says so where a core would gain nothing sure, and keeps the command as it was given', async () => {
    const { notes, text } = await answer(`bch pocsag --target ${target}`);
    expect(notes).toEqual([expect.stringMatching(/^pocsag_decoder would gain nothing sure/)]);
    expect(text()).toContain(`--target ${target}`);
    expect(
      text()
        .match(/keep_hierarchy.*\nmodule pocsag_\w\w/g)
        .map((each) => each.slice(-2)),
    ).not.toContain('de');
  });

  it.each(['CRC-32 -w 64', 'CRC-32 --interface step'])('keeps the LUTs of %s', async (line) =>
    expect(await logic(`${line} --target ${target}`)).toContain('keep_hierarchy'),
  );
});
