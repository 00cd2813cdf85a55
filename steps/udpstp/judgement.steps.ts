// Then steps that the judge decides, and that have to do something first. The plain ones stand with their requirements.
import { CannotJudge } from '../../src/core/errors.js';
import { PATIENCE } from '../../src/suites/udpstp/judge/reactions.js';
import { activationResponse } from './preconditions.js';
import { step } from './fixture.js';

step(
  'the sending rate falls after {int} consecutive congested trial intervals',
  ({ world, exchange }, count: number) => {
    const { slowAdjThresh } = activationResponse(exchange);
    if (exchange.from('client', 'activation')[0]?.slowAdjThresh !== count) {
      throw new CannotJudge(
        `slowAdjThresh is ${slowAdjThresh} in this test. Add: Given the client asks for slowAdjThresh ${count}`,
      );
    }
    world.relyOn('udpstp.rate.back-off-on-congestion');
  },
);

step('a Null Request follows from the test port', async (fixture) => {
  if (fixture.exchange.from('server', 'null').length === 0) await fixture.pause(PATIENCE);
  fixture.world.relyOn('udpstp.null.sent', 'udpstp.null.from-test-port', 'udpstp.null.format');
});
