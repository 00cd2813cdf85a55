// The peer of `simulate udpstp`: ns-3 sends so many 1250-octet IP packets over 1 Gbit/s with 10 ms delay and 0.1% loss.
#include <ns3/applications-module.h>
#include <ns3/core-module.h>
#include <ns3/internet-module.h>
#include <ns3/network-module.h>
#include <ns3/point-to-point-module.h>

#include <iostream>

using namespace ns3;

int main(int, char** arguments) {
  const uint32_t packets = std::stoul(arguments[1]);
  NodeContainer nodes(2);
  PointToPointHelper link;
  link.SetDeviceAttribute("DataRate", StringValue("1Gbps"));
  link.SetChannelAttribute("Delay", StringValue("10ms"));
  NetDeviceContainer devices = link.Install(nodes);
  auto loss = CreateObject<RateErrorModel>();
  loss->SetUnit(RateErrorModel::ERROR_UNIT_PACKET);
  loss->SetRate(0.001);
  devices.Get(1)->SetAttribute("ReceiveErrorModel", PointerValue(loss));
  InternetStackHelper().Install(nodes);
  auto interfaces = Ipv4AddressHelper("192.0.2.0", "255.255.255.0").Assign(devices);

  UdpServerHelper server(24601);
  server.Install(nodes.Get(1));
  UdpClientHelper client(interfaces.GetAddress(1), 24601);
  client.SetAttribute("MaxPackets", UintegerValue(packets));
  client.SetAttribute("Interval", TimeValue(NanoSeconds(10016)));
  client.SetAttribute("PacketSize", UintegerValue(1222));
  client.Install(nodes.Get(0));
  Simulator::Run();
  std::cout << server.GetServer()->GetReceived() << " received\n";
  Simulator::Destroy();
}
