// A process of `certify`. It runs one scenario for each order.
import { recordsOf } from './in-process.js';
import { takeOrders } from './workers.js';

// Told to end, it exits in the ordinary way, which ends its subject too.
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => process.exit(1));
takeOrders(recordsOf);
