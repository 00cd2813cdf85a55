// Tells the two layers apart, and both from the traffic of other protocols.
import { type Datagram, type Endpoint, formatEndpoint } from '../../../core/datagram.js';
import { APPLICATION_PORT, SEGMENTATION_PORT } from '../codes.js';
import { faultsOf, inspect, isCredible } from '../inspection.js';
import { REVISIONS } from '../revisions.js';
import { segmentOutcomes } from '../segment-rules.js';
import { decodeSegment } from '../segments.js';
import type { Layer, StationJudgeOptions } from './context.js';

const SENDER_LIMIT = 10_000;

export class Layers {
  /** The ports from which each layer has been sent, and at which a reply may therefore come. */
  private readonly replyPorts = new Map<string, Set<Layer>>();

  constructor(private readonly options: StationJudgeOptions) {}

  noteSender(source: Endpoint, layer: Layer): void {
    const { replyPorts } = this;
    const key = formatEndpoint(source);
    if (replyPorts.size >= SENDER_LIMIT) replyPorts.clear();
    replyPorts.set(key, (replyPorts.get(key) ?? new Set<Layer>()).add(layer));
  }

  hasSent(endpoint: Endpoint, layer: Layer): boolean {
    return this.replyPorts.size > 0 && (this.replyPorts.get(formatEndpoint(endpoint))?.has(layer) ?? false);
  }

  isPortOf(layer: Layer, port: number): boolean {
    return (
      port === (layer === 'application' ? APPLICATION_PORT : SEGMENTATION_PORT) ||
      (this.options.ports?.[layer]?.includes(port) ?? false)
    );
  }

  of({ source, destination, data, length }: Datagram): Layer | undefined {
    const segment =
      data.length >= 8 &&
      (data.readUInt16BE(0) === APPLICATION_PORT || data.readUInt16BE(2) === APPLICATION_PORT) &&
      decodeSegment(data);
    const clearlySegment = segment && segmentOutcomes(segment, length).every(({ fault }) => fault === undefined);
    if (
      clearlySegment &&
      (this.isPortOf('segmentation', destination.port) || !REVISIONS.has((data[0] ?? 0) % 16) || !inspect(data).pdu)
    )
      return 'segmentation';
    // The two ports are also handed out to the clients of other services, whose replies then come to them.
    if (source.port < 1024) return undefined;
    const acquainted = this.options.vantage.at !== undefined || this.replyPorts.has(formatEndpoint(source));
    const named = (layer: Layer): boolean =>
      acquainted || (this.options.ports?.[layer]?.includes(destination.port) ?? false);
    if (this.isPortOf('segmentation', destination.port))
      return named('segmentation') || segment || source.port === destination.port ? 'segmentation' : undefined;
    if (this.isPortOf('application', destination.port))
      return named('application') ||
        source.port === destination.port ||
        (data[0] ?? 15) % 16 <= 4 ||
        isCredible(inspect(data))
        ? 'application'
        : undefined;
    for (const layer of ['segmentation', 'application'] as const)
      if (this.isPortOf(layer, source.port) && this.hasSent(destination, layer)) return layer;
    if (!REVISIONS.has((data[0] ?? 0) % 16) || data.length < length) return undefined;
    // On any other port only a flawless header with an originator, a recipient and a date is beyond chance.
    const inspection = inspect(data);
    const { originator, recipients, messages = [] } = inspection.pdu?.header ?? {};
    const dated = messages.some(({ originatorDtg, response }) => originatorDtg ?? response);
    return originator && recipients && dated && faultsOf(inspection).length === 0 ? 'application' : undefined;
  }
}
