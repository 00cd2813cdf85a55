import { describe, expect, it } from 'vitest';
import { parseEndpoint } from './datagram.js';
import { parseDuration, parseOffset, parsePercentage, parseRate } from './units.js';

describe('units', () => {
  it.each([
    [parseRate, '100Mbit', 100e6],
    [parseRate, '1.5 Gbit/s', 1.5e9],
    [parseRate, '9600bps', 9600],
    [parseRate, '20mbit', 20e6],
    [parseDuration, '10ms', 10_000],
    [parseDuration, '2 s', 2e6],
    [parseDuration, '0', 0],
    [parseOffset, '-3s', -3e6],
    [parsePercentage, '0.5%', 0.005],
  ])('reads case %#', (parse, text, value) => expect(parse(text)).toBe(value));

  it.each([
    [parseRate, '100', /such as 100Mbit/],
    [parseRate, '100MB', /such as 100Mbit/],
    [parseRate, '100MBps', /such as 100Mbit/],
    [parseRate, '0Mbit', /at least/],
    [parseDuration, '10', /such as 10ms/],
    [parseDuration, '-1s', /between/],
    [parsePercentage, '0.1', /such as 0.1%/],
    [parsePercentage, '101%', /between/],
  ])('refuses case %#, and says what to write', (parse, text, hint) => expect(() => parse(text)).toThrow(hint));
});

describe('parseEndpoint', () => {
  it.each([
    ['192.0.2.1', '192.0.2.1', 7],
    ['lab.example:9', 'lab.example', 9],
    ['2001:DB8:0::1', '2001:db8::1', 7],
    ['[::1]:9', '::1', 9],
  ])('reads %s', (text, address, port) => expect(parseEndpoint(text, 7)).toEqual({ address, port }));

  it.each(['', 'a b', '192.0.2.1:65536', '[nonsense]:1', 'udp://host'])('refuses "%s"', (text) => {
    expect(() => parseEndpoint(text, 7)).toThrow(/is not/);
  });
});
