// Judges a server in the LOGIN state of §3.8.
import { entriesOf } from '../../../core/entries.js';
import type { RequirementId } from '../../../core/requirements.js';
import { CODE, isFinal, parseReply, REQUIRED_METHODS } from '../protocol.js';
import type { Exchange, Sent } from './exchange.js';

const { must, should } = entriesOf('RFC 1856');

export const LOGIN_REQUIREMENTS = {
  'opstat.login.methods': must('3.2', 'server', 2).byJudge(
    'A server recognises the types "none" and "password", whether or not it admits them.',
    { then: 'the type is recognised, and challenged', also: ['opstat.login.challenge-for-none'] },
  ),
  'opstat.login.challenge': must('3.2', 'server', 3).byJudge(
    'A login is accepted only after a challenge, which is CHAL and a string in quotes.',
    { then: 'it was challenged, and then accepted with 910', also: ['opstat.login.result'] },
  ),
  'opstat.login.challenge-for-none': should('3.2', 'server', 4).byJudge('A login of type "none" is challenged too.'),
  'opstat.login.faked-challenge': must('3.2', 'server', 5).byJudge(
    'An unknown user or type is challenged like any other before it is refused.',
    { then: 'it was challenged first' },
  ),
  'opstat.login.result': must('3.2', 'server', 10).byJudge('AUTH is answered with 910 or 110.', {
    then: 'the refusal has the code 110',
  }),
  'opstat.login.closes-without-auth': must('3.2', 'server', 12)
    .timed()
    .byJudge('The server closes the connection if anything but AUTH follows its challenge.'),
  'opstat.login.closes-on-failure': must('3.2', 'server', 13)
    .timed()
    .byJudge('The server closes the connection at once after 110 or 113.'),
  'opstat.login.syntax-error': must('3.2', 'server', 14).byJudge(
    'A syntax error during the login is answered with 113.',
    { then: 'the server reports a syntax error with 113' },
  ),
  'opstat.session.closes-before-login': must('3.8', 'server', 2)
    .timed()
    .byJudge('The server closes the connection at once if the first command is not LOGIN.'),
};

/** What a line of the server has led to. With `closeFor`, the server now has to close the connection. */
export type LoginProgress = 'goes-on' | 'accepted' | 'lost' | { closeFor: RequirementId<'opstat'> };

const REFUSED = { closeFor: 'opstat.login.closes-on-failure' } as const;

export class Login {
  challenged = false;
  private method: string | undefined;

  constructor(
    private readonly exchange: Exchange,
    private readonly pending: Sent[],
  ) {}

  /** The requirement under which the server has to close, if the next command has no place in a login. */
  get misplaced(): RequirementId<'opstat'> | undefined {
    const [next] = this.pending;
    if (!next || next.verb === (this.challenged ? 'AUTH' : 'LOGIN')) return undefined;
    return this.challenged ? 'opstat.login.closes-without-auth' : 'opstat.session.closes-before-login';
  }

  line(line: string, frame: number): LoginProgress {
    const { exchange, pending, misplaced } = this;
    const { server } = exchange;
    const reply = parseReply(line);
    const challenge = /^CHAL\b/.test(line);
    const [sent] = pending;
    // The capture lacks the client's side.
    if (!sent && (challenge || reply?.code === CODE.loginAccepted)) return 'lost';
    if (!reply && !challenge) {
      if (!sent?.irregular)
        server.fail('opstat.reply.form', frame, `expected CHAL or a return code, saw ${exchange.quote(line)}`);
      return sent ? 'lost' : 'goes-on';
    }
    // The RFC has no greeting, but does not forbid a notice.
    if (!sent) return reply?.error ? 'lost' : 'goes-on';
    if (reply && !isFinal(reply) && reply.verb === undefined) return 'goes-on';
    pending.shift();
    if (misplaced) {
      if (reply?.error || (sent.verb === 'EXIT' && reply?.code === CODE.bye)) return { closeFor: misplaced };
      if (!sent.irregular)
        server.fail(
          misplaced,
          frame,
          `expected it to close after the command in frame ${sent.frame}, saw ${exchange.quote(line)}`,
        );
      return 'lost';
    }
    if (sent.irregular && reply?.error) return REFUSED;
    return this.challenged
      ? this.afterAuth(sent, reply?.code, line, frame)
      : this.afterLogin(sent, reply?.code, line, frame);
  }

  private afterLogin({ args }: Sent, code: number | undefined, line: string, frame: number): LoginProgress {
    const { server } = this.exchange;
    // A server need not notice a stray quote.
    if (!args && code !== CODE.loginSyntax) return 'lost';
    if (args?.length !== 2) return this.afterSyntaxError('LOGIN', code, line, frame);
    const method = (this.method = args[1] ?? '');
    if (REQUIRED_METHODS.includes(method))
      server.check(
        'opstat.login.methods',
        frame,
        code === CODE.loginSyntax && `it takes the type "${method}" for a syntax error`,
      );
    if (code === undefined) {
      this.challenged = true;
      if (method === 'none') server.pass('opstat.login.challenge-for-none');
      server.check(
        'opstat.login.challenge',
        frame,
        !/^CHAL *".*"$/.test(line.trim()) && `expected CHAL and a string in quotes, saw ${this.exchange.quote(line)}`,
      );
      return 'goes-on';
    }
    if (code === CODE.loginAccepted) {
      server.fail(
        method === 'none' ? 'opstat.login.challenge-for-none' : 'opstat.login.challenge',
        frame,
        'expected CHAL, saw 910',
      );
      return 'accepted';
    }
    if (code !== CODE.loginInvalid && code !== CODE.loginSyntax) {
      // Perhaps the server is busy, and refuses everybody.
      server.passOver('opstat.login.faked-challenge', `the login was answered with ${code}`);
      return 'lost';
    }
    if (code === CODE.loginInvalid || !REQUIRED_METHODS.includes(method))
      server.fail(
        'opstat.login.faked-challenge',
        frame,
        `expected CHAL, saw ${code} at once, which tells that the user or the type is unknown`,
      );
    return REFUSED;
  }

  private afterAuth({ args }: Sent, code: number | undefined, line: string, frame: number): LoginProgress {
    const { server } = this.exchange;
    if (args?.length === 0) return this.afterSyntaxError('AUTH', code, line, frame);
    // Words without quotes may be read as one string, or as a syntax error.
    if (code === CODE.loginSyntax && args?.length !== 1) return REFUSED;
    const message = `expected 910 or 110, saw ${this.exchange.quote(line)}`;
    if (code === CODE.loginAccepted || code === CODE.loginInvalid) server.pass('opstat.login.result');
    // A type of the server's own may take more than one round.
    else if (code === undefined && !REQUIRED_METHODS.includes(this.method ?? '')) return 'goes-on';
    else server.fail('opstat.login.result', frame, message);
    if (code === CODE.loginInvalid) server.pass('opstat.login.faked-challenge');
    return code === CODE.loginAccepted ? 'accepted' : code !== undefined && code < 200 ? REFUSED : 'lost';
  }

  private afterSyntaxError(verb: string, code: number | undefined, line: string, frame: number): LoginProgress {
    this.exchange.server.check(
      'opstat.login.syntax-error',
      frame,
      code !== CODE.loginSyntax && `after a malformed ${verb} expected 113, saw ${this.exchange.quote(line)}`,
    );
    return code !== undefined && code < 200 ? REFUSED : 'lost';
  }
}
