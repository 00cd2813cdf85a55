// The peer of a real-socket test: one process sends as fast as it can, and another counts what arrives.
import { Buffer } from 'node:buffer';
import { fork } from 'node:child_process';
import { createSocket } from 'node:dgram';
import { setImmediate, setTimeout } from 'node:timers';
import { fileURLToPath } from 'node:url';

const [seconds, port] = process.argv.slice(2).map(Number);
const socket = createSocket({ type: 'udp4', recvBufferSize: 4 << 20 });

if (port) {
  const payload = Buffer.alloc(1222);
  const burst = () => {
    for (let sent = 0; sent < 64; sent++) socket.send(payload);
    setImmediate(burst);
  };
  socket.on('error', () => process.exit()).connect(port, '127.0.0.1', burst);
} else {
  let received = 0;
  socket.on('message', () => received++);
  socket.bind(0, '127.0.0.1', () => {
    const sender = fork(fileURLToPath(import.meta.url), [seconds, socket.address().port]);
    socket.once('message', () =>
      setTimeout(() => {
        console.log(Math.round(received / seconds));
        sender.kill();
        socket.close();
      }, seconds * 1000),
    );
  });
}
