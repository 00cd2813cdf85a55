import { catalogueOf } from '../../../core/requirements.js';
import { ACTIVATION_REQUIREMENTS } from '../judge/activation-checks.js';
import { AUTHENTICATION_REQUIREMENTS } from '../judge/authentication.js';
import { CONTROL_LOG_REQUIREMENTS } from '../judge/control-log.js';
import { COUNT_REQUIREMENTS } from '../judge/count-audit.js';
import { DATA_PHASE_REQUIREMENTS } from '../judge/data-phase.js';
import { DELAY_REQUIREMENTS } from '../judge/delay-audit.js';
import { ECHO_REQUIREMENTS } from '../judge/echo-checks.js';
import { LOAD_REQUIREMENTS } from '../judge/load-checks.js';
import { MODE_REQUIREMENTS } from '../judge/mode-checks.js';
import { OBEDIENCE_REQUIREMENTS } from '../judge/obedience-checks.js';
import { PAYLOAD_REQUIREMENTS } from '../judge/payload-checks.js';
import { PDU_REQUIREMENTS } from '../judge/pdu-checks.js';
import { RATE_REQUIREMENTS } from '../judge/rate-checks.js';
import { REACTIONS_REQUIREMENTS } from '../judge/reactions.js';
import { SEND_TIME_REQUIREMENTS } from '../judge/send-time-checks.js';
import { SENDING_RATE_REQUIREMENTS } from '../judge/sending-rate-checks.js';
import { SETUP_REQUIREMENTS } from '../judge/setup-checks.js';
import { STATUS_REQUIREMENTS } from '../judge/status-checks.js';
import { STOP_REQUIREMENTS } from '../judge/stop-checks.js';
import { SUB_INTERVAL_REQUIREMENTS } from '../judge/sub-interval-checks.js';
import { WATCHDOG_REQUIREMENTS } from '../judge/watchdog-checks.js';
import { CONTROL } from './control.js';
import { DATA } from './data.js';
import { GENERAL } from './general.js';
import { SEARCH } from './search.js';

const ENTRIES = {
  ...ACTIVATION_REQUIREMENTS,
  ...AUTHENTICATION_REQUIREMENTS,
  ...CONTROL_LOG_REQUIREMENTS,
  ...COUNT_REQUIREMENTS,
  ...DATA_PHASE_REQUIREMENTS,
  ...DELAY_REQUIREMENTS,
  ...ECHO_REQUIREMENTS,
  ...LOAD_REQUIREMENTS,
  ...MODE_REQUIREMENTS,
  ...OBEDIENCE_REQUIREMENTS,
  ...PAYLOAD_REQUIREMENTS,
  ...PDU_REQUIREMENTS,
  ...RATE_REQUIREMENTS,
  ...REACTIONS_REQUIREMENTS,
  ...SEND_TIME_REQUIREMENTS,
  ...SENDING_RATE_REQUIREMENTS,
  ...SETUP_REQUIREMENTS,
  ...STATUS_REQUIREMENTS,
  ...STOP_REQUIREMENTS,
  ...SUB_INTERVAL_REQUIREMENTS,
  ...WATCHDOG_REQUIREMENTS,
  ...GENERAL,
  ...CONTROL,
  ...DATA,
  ...SEARCH,
};

declare module '../../../core/requirements.js' {
  interface RequirementIds {
    udpstp: keyof typeof ENTRIES;
  }
}

export const REQUIREMENTS = catalogueOf(ENTRIES, ['RFC 9946', 'RFC 9097']);
