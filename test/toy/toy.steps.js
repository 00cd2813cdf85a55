import { ProtocolFixture, stepsOf } from '../../dist/steps/fixture.js';
import { PORT, REQUIREMENTS, toyJudge } from './judge.js';
import { DEFECTS, ping, startEchoer } from './peers.js';

const MODEL = { roles: ['echoer', 'caller'], port: PORT, defects: DEFECTS, settings: () => ({ options: {} }) };

class ToyFixture extends ProtocolFixture {
  constructor(world) {
    super(world, REQUIREMENTS, MODEL);
  }

  close() {
    return this.driver.close();
  }
}

const step = stepsOf('toy', ToyFixture, REQUIREMENTS);

step('a caller sends PING {int} to the echoer under test', async (fixture, number) => {
  const { driver, world } = fixture;
  await driver.startResponder({ reference: startEchoer, setup: () => ({ port: PORT }) });
  world.observer.watch(driver.testbed, toyJudge(world));
  fixture.answered = await ping(driver, number);
});

step('a PONG comes', ({ world, answered }) => world.expect(!answered && 'no PONG came'));
