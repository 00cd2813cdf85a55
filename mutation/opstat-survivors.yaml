# Why mutants of the reference peers of Opstat survive. run.js gives the form of this file.

- kind: missed
  reason: Nothing that a client sends makes data disappear between SELECT and GET (opstat.get.lost-data).
  lines:
    processor.ts: ['} catch {', 'found.rows = -1', 'const whole =']
- kind: missed
  reason: No scenario has a stray quote in a login, since a server need not notice one. This mutant throws there.
  lines:
    server.ts: ['args?.length !== (asked']
- kind: missed
  reason: No answer of a scenario is long enough to fill the connection, so the server never has to wait for room.
  lines:
    server.ts: ['drain(): void', 'this.blocked = false']
- kind: missed
  reason: The data of a simulated server have one granularity, no stored peaks and no change of device.
  lines:
    queries.ts: ['const candidates', '.sort((a, b)', 'if (device) yield END_DATA']
- kind: missed
  reason: The login of a simulated subject has a password, so no scenario has a client log in with the type "none".
  lines:
    client.ts: ['return [`LOGIN']
- kind: missed
  reason: The peer never makes or takes a connection. That leaves every scenario undecided, and accuses nobody.
  lines:
    server.ts: ['export function opstatServer']
    client.ts: ['^) {', 'done = false']

- kind: allowed
  reason: The text of a code or a challenge is for humans, and a tag may be any string (§3.1, §3.2, §3.4).
  lines:
    server.ts: ["CODE.bye, 'Bye'", 'CODE.loginSyntax', 'yield `CHAL', 'CODE.loginAccepted']
    processor.ts: ['reply(CODE.', 'reply(SELECT_SYNTAX', 'yield typeof selection', 'const tag = `t']
- kind: allowed
  reason: The RFC does not say what becomes of an empty or overlong line, or of a STATUS with arguments.
  lines:
    server.ts: ["text.trim() !== ''"]
    processor.ts: ['args?.length !== 0']
- kind: allowed
  reason: A command that comes during another may be dropped (§3.8).
  lines:
    server.ts: ['this.queue.length > 0 && !this.leaving']
- kind: allowed
  reason: The RFC leaves open the ends of a period, how a date matches, what SIZE counts, and which limits a server takes.
  lines:
    processor.ts: ['size += line.length']
    queries.ts:
      [
        'const [wanted',
        'last >= (',
        'first <= (',
        'time >= start',
        'if (open) yield',
        'period === undefined ||',
        'wildcard < 0',
      ]
- kind: allowed
  reason: A server may choose its source for a selection, repeat a label, and give it wider times (RFC 1404 §6).
  lines:
    queries.ts:
      [
        'each.kind === kind',
        'stored(',
        "kind === 'total' &&",
        'const rows = period',
        'const polling',
        'sample.device !== device',
        'found.first =',
        'found.last =',
      ]
- kind: allowed
  reason: Whom a server admits with the type "none", and what a user may read, is its configuration (§2.2).
  lines:
    users.ts: ['user?.password === undefined', 'access.some']
- kind: allowed
  reason: A client need not send EXIT, nor end once it has its answer.
  lines:
    client.ts: ["yield 'EXIT'", 'closed: (how)', 'private finish', 'this.done = true']
    dialogue.ts: ['closed(how: Closing): void']
- kind: allowed
  reason: Our own limits and safeguards against a hostile or idle peer, which the RFC does not ask for.
  lines:
    server.ts:
      [
        'const SERVER_LIMITS',
        'if (this.clientEnded) this.release',
        'const LINGER',
        'this.watchdog',
        'QUEUE_LIMIT) this.connection.pause',
        'this.queue.length === 0) this.connection.resume',
        'private stayAwake',
        'private drop',
        'open.size',
        'const DEAF',
        'open.delete',
      ]
    processor.ts: ['this.tagLimit']
    client.ts:
      [
        'this.watchdog',
        'const received',
        'received === heard',
        'abort(cause',
        'connection.reset()',
        "how === 'overlong'",
      ]
    dialogue.ts: ['overlong', 'this.received +=']

- kind: unseen
  reason: Text for the user or the log.
  lines:
    server.ts: ['const log =', 'log(`login', 'const name = settings.users']
    client.ts: ['this.expect(', 'this.failure', 'this.abort(', "this.finish('", 'cannot reach', 'const text = password']
- kind: unseen
  reason: It reads the file of users, before there is any traffic.
  lines:
    users.ts:
      [
        'const pattern',
        'words?.length',
        'expected a network',
        'const schema',
        'mapping({',
        'oneOf(',
        'z.array(',
        'readUsers(',
        'Object.entries(file',
        '=== !password',
        'file.errorAt',
        'return [name,',
      ]
- kind: unseen
  reason: The same octets come out, since the case cannot arise, or another line covers it, or both branches agree.
  lines:
    server.ts:
      [
        'if (this.leaving || this.ended)',
        'if (this.queue.length > 0) this.worker',
        "how === 'reset' || this.ended",
        'if (this.blocked || this.ended)',
        'steps < STEP',
        "if (text !== '')",
        "const [name = '', method",
        'const user = authenticate',
        'this.ended = true',
        'private release',
      ]
    processor.ts: ['for (const line of query', 'const tagged =', 'if (!tagged ||']
    queries.ts: ['const closes =', 'if (!sample || time', 'value = aggregation', 'const tag: Tag']
    client.ts: ['content: (line)', 'this.dialogue?.connection.end()', 'else if (next)', 'if (reply?.code === code)']
    dialogue.ts: ['this.connection.write(', 'if (reply ? isFinal', '} else if ((inBlock', 'else if (inBlock && !reply)']
    users.ts: ['const matches =']
