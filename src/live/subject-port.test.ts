import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { describe, expect, it } from 'vitest';
import { reservePort } from './subject-port.js';

const HERE = '127.0.0.1';

async function sparePort() {
  const reserved = await reservePort(HERE);
  reserved.release();
  return reserved.port;
}

/** Whether the port would be given to a subject now. */
async function isGiven(port) {
  const reserved = await reservePort(HERE, [port]);
  reserved.release();
  return reserved.port === port;
}

describe.runIf(process.platform === 'linux')("the port for a subject's process", () => {
  it('is none that the kernel could give to another socket', async () => {
    const firstEphemeral = parseInt(readFileSync('/proc/sys/net/ipv4/ip_local_port_range', 'utf8'));
    const port = await sparePort();
    // A machine may be set to hand out every port.
    expect(port < firstEphemeral).toBe(firstEphemeral > 1024);
  });

  it('is given to no other subject until it is released, though nothing is bound to it', async () => {
    const reserved = await reservePort(HERE, [await sparePort()]);
    expect(await isGiven(reserved.port)).toBe(false);
    reserved.release();
    expect(await isGiven(reserved.port)).toBe(true);
  });

  it('is not that of a UDP socket', async () => {
    const port = await sparePort();
    const socket = createSocket('udp4').bind(port, HERE);
    await once(socket, 'listening');
    expect(await isGiven(port)).toBe(false);
    socket.close();
  });

  it('is not that of a TCP listener, nor of a connection that it has closed', async () => {
    const port = await sparePort();
    const server = createServer((socket) => socket.end()).listen(port, HERE);
    await once(server, 'listening');
    expect(await isGiven(port)).toBe(false);
    await once(connect(port, HERE).resume(), 'close');
    await once(server.close(), 'close');
    expect(await isGiven(port)).toBe(false);
  });
});
