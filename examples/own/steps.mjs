import { defineStep } from 'wireproof/steps';

// Made of steps that wireproof has.
defineStep('our {int} Mbit\\/s access line', async (scenario, rate) => {
  await scenario.step(`a path of ${rate} Mbit/s with 10 ms delay and a 40 ms queue`);
  await scenario.step('the path loses 0.1% of the Load PDUs');
});

// An expectation that no specification has.
defineStep('the subject has sent no payload of more than {int} octets', (scenario, limit) => {
  const large = scenario.packets().find(({ fromSubject, length }) => fromSubject && length > limit);
  scenario.expect(!large, `expected at most ${limit} octets, saw ${large?.length}`, large?.frame);
});
