// Somebody else's echoer, which knows nothing of wireproof. Its arguments are the port, and what it adds to a number.
import { createSocket } from 'node:dgram';

const [port, error] = process.argv.slice(2).map(Number);
const socket = createSocket('udp4');
socket.on('message', (data, caller) => {
  const [word, number] = data.toString().split(' ');
  if (word === 'PING') socket.send(`PONG ${Number(number) + error}`, caller.port, caller.address);
});
socket.bind(port, '127.0.0.1');
