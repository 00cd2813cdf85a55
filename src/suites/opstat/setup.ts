// What a user's code is given when a scenario starts it. The library exports these.
import type { Endpoint } from '../../core/datagram.js';
import type { Login } from './profile.js';

export interface OpstatServerSetup {
  port: number;
  /** The one login to accept. The scenarios find the server's data with LIST. */
  login: Login;
}

export interface OpstatClientSetup {
  server: Endpoint;
  login: Login;
  /** `get` takes the nine arguments of a SELECT in `words`, and `list` those of a LIST. */
  action: 'get' | 'list';
  words: readonly string[];
  /** To be called once, with whatever the client gives to its user. */
  finish: (output: string) => void;
}
