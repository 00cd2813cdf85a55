// The library: import … from 'wireproof'. All that stands here is kept in later releases.
export { certify, type CertifyOptions, type Subject } from './certify.js';
export { check, formatReport, judgeTraffic, replay, type TrafficJudge } from './judges.js';
export { type LinkOptions, type NetworkOptions, type VirtualNetwork, virtualNetwork } from './network.js';
export { CannotJudge } from '../src/core/errors.js';
export type { Datagram, Endpoint } from '../src/core/datagram.js';
export type { Finding } from '../src/core/finding.js';
export type { DatagramSocket, Host, Timer } from '../src/core/host.js';
export type { Connection, Listener, StreamHandler } from '../src/core/stream.js';
export type { Verdict } from '../src/core/verdicts.js';
export type { Report, RequirementResult, ScenarioResult } from '../src/report/report.js';
