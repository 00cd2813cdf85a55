# Why mutants of the reference peers of UDPSTP survive. run.js gives the form of this file.

- kind: missed
  reason: The client sends nothing at all. That leaves every scenario undecided, and accuses nobody.
  lines:
    client.ts: ['constructor(host', 'length: settings.connections', 'new ClientConnection(']
    client-connection.ts: ['^) {']
- kind: missed
  reason: No script gives a burst size together with a payload of zero.
  lines:
    load-sender.ts: ['const count = size === 0']
- kind: missed
  reason: The Lost Status Backoff is seen to lower the rate, but not to confirm congestion.
  lines:
    data-phase.ts: ["this.adjust('congested')"]

- kind: allowed
  reason: Filling checkSum is optional (§5.6).
  lines:
    authenticator.ts: ['if (credentials.checksum)']
    load-sender.ts: ['if (channel.credentials.checksum)']
- kind: allowed
  reason: A request that fails authentication may be met with silence (§5.3.1), and an unused direction bit means nothing.
  lines:
    server.ts:
      [
        "flaw === 'time'",
        '} else if (flaw) {',
        'if (settings.troubleshooting)',
        'keys.length === 0',
        'return authMode === 0',
      ]
    client-connection.ts: ['bandwidth > 0 &&']
- kind: allowed
  reason: What a server admits and coerces is its own choice (§6.1, §7.2.1).
  lines:
    policy.ts:
      [
        'bandwidthOf(request) === 0',
        'const sameDirection',
        'subIntPeriod: clamp',
        'dscpEcn: wanted',
        'rateAdjAlgo: wanted',
        'lowThresh: Math.min',
      ]
    server-connection.ts: ['const reserved =']
- kind: allowed
  reason: A client may put up with any response, or end the test (§7.3).
  lines:
    policy.ts: ['response.testPort === 0', 'response.trialInt === 0', 'const longest', 'response.testIntTime > longest']
- kind: allowed
  reason: Our own safeguards against a hostile peer, which the RFC does not ask for.
  lines:
    server-connection.ts: ['peer.address !== this.client.address']
    client-connection.ts: ['!sameEndpoint(datagram.source, peer)']
    load-sender.ts:
      ['const LARGEST_PAYLOAD', 'const packetsPerSecond', 'const feasible', 'const allowed', 'return allowed ?']
    receive-statistics.ts: ['echo <= wallClock']
- kind: allowed
  reason: The RFC leaves these times open, among them that of rxStopped in a peer which stops at 1 s (§8.1, §9).
  lines:
    data-phase.ts: ['rxStopped: ()', "credentials.role === 'client' &&", 'this.timers.stopSignal.at']
    parts.ts: ['stopSignal:']
    load-receiver.ts: ['this.due = host.now() +']
    load-sender.ts: ['this.due = this.interval === 0']
    receive-statistics.ts: ['>= subIntervalLength']
- kind: allowed
  reason: The RFC does not say whether a late or repeated Status PDU moves the rate.
  lines:
    data-phase.ts: ['this.sender?.acknowledge(status)', 'if (search) this.timers.lostStatus']
    load-sender.ts: ['spduSeqNo <= this.highestStatus']
- kind: allowed
  reason: A minimum that is finer than a millisecond may be updated without a change in its field (§8.2).
  lines:
    receive-statistics.ts: ['delta < this.clockDeltaMin', 'rtt < this.rttMinimum']
- kind: allowed
  reason: The details of algorithm C are in TR-471, and RFC 9946 §8.1 does not give them.
  lines:
    rate-search.ts: ['++this.leaps', '++this.singleSteps', 'this.retryAfter +=']
- kind: allowed
  reason: The table is the server's own, with its last row and what it gives an idle transmitter.
  lines:
    rate-search.ts: ['const fast =']
    rate-table.ts:
      [': Math.min(TOP_ROW', 'txInterval1: hundreds', 'udpPayload1: hundreds', 'txInterval2: tens', 'udpPayload2: tens']

- kind: unseen
  reason: Text for the user or the log.
  lines:
    server.ts:
      [
        'const ENDINGS',
        "stopped: 'test",
        "unconfirmed: 'test",
        "timeout: 'test",
        "'not-activated':",
        "refused: 'test",
        'this.log(',
      ]
    server-connection.ts: ["this.end('"]
    client.ts: ['const which', 'the key table has']
    client-connection.ts:
      [
        'const FAILURES',
        "timeout: 'traffic",
        'const FLAWS',
        "format: 'has",
        "checksum: 'has",
        "mode: 'has",
        "digest: 'does",
        "time: 'is",
        'holdUp =',
        'const code =',
      ]
    data-phase.ts: ["this.end('stopped')", "this.end('timeout')", "'unconfirmed')"]
    policy.ts: ['=== REFUSAL.badVersion']
- kind: unseen
  reason: What a peer offers to the program that runs it. A subject is not asked for it.
  lines:
    server.ts: ['get endpoint', 'get idle', 'this.connections.size', 'close(): void']
    client.ts:
      [
        'readonly outcomes',
        'get done',
        'this.outcomes.',
        'get pastControlPhase',
        'connection.pastControlPhase',
        'get failure',
        'quit(): void',
        'close(): void',
      ]
    client-connection.ts:
      [
        'private ended',
        'get pastControlPhase',
        'this.ended',
        'quit(): void',
        'this.test.quit()',
        'this.onEnd(',
        'onEnd: (ending)',
      ]
    data-phase.ts: ['quit(): void']
- kind: unseen
  reason: Defaults that every scenario replaces, and a cap that holds only on real sockets.
  lines:
    settings.ts:
      [
        'keys: [',
        'jumbo: true',
        'traditionalMtu: false',
        'checksum: false',
        'authModes: [',
        'troubleshooting: false',
        'allowFixedRate: false',
        "direction: 'down'",
        'RATE_CAP',
      ]
    client-connection.ts: ['const keyId =']
- kind: unseen
  reason: It takes a fault of the host or of the set-up, such as a stall, a lack of ports, or a key table without a key.
  lines:
    server.ts: ['} catch (error) {', 'instanceof CannotJudge']
    client.ts: ['if (!key)']
    load-sender.ts: ['const LONGEST_CATCH_UP']
    load-receiver.ts: ['this.due = Math.max']
- kind: unseen
  reason: The same octets come out, since the case cannot arise, or another line covers it, or both branches agree.
  lines:
    authenticator.ts: ['data.length === length']
    server.ts: ["entry?.key ?? ''"]
    client-connection.ts: ['response?.cmdRequest']
    data-phase.ts: ["?? 'down'", 'abort(): void']
    load-receiver.ts: ['data.length < LOAD_HEADER_SIZE', 'this.statistics?.report', 'if (!measured)']
    load-sender.ts: ['count === 0 && addOn === 0']
    rate-search.ts: ['const oneWay =']
    rate-table.ts: ['return MBIT / 2', 'row <= GIGABIT_ROW', 'return megabits <= GIGABIT_ROW']
    receive-statistics.ts:
      [
        'variation < this.delayMin',
        'variation > this.delayMax',
        '.fill(-1)',
        'private minimumUpdated',
        'rtt >= NO_DELAY',
      ]
