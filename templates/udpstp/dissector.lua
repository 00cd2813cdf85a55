-- UDPSTP. A PDU is taken on the control port, on the ports of a test whose Setup Response was seen, and on any other
-- port if it is beyond chance. What follows such a PDU between the same ports is taken too.

-- No released version comes near this.
local PLAUSIBLE_VERSION = 64

local LOAD
local function index_members(pdu, members)
  for _, member in ipairs(members) do
    pdu.by_name[member.name] = member
    index_members(pdu, member.members or {})
  end
end
for _, pdu in pairs(WIRE.pdus) do
  pdu.by_name = {}
  index_members(pdu, pdu.members)
  if pdu.kind == "load" then LOAD = pdu end
end

-- The value of a field of the PDU at `start`, if the PDU has such a field and the capture holds it.
local function value_of(tvb, start, pdu, name)
  local member = pdu.by_name[name]
  if not member or start + member.offset + member.length > tvb:len() then return nil end
  return big_endian(tvb:raw(start + member.offset, member.length), 0, 8 * member.length)
end

local function pdu_at(tvb, start)
  return WIRE.pdus[value_of(tvb, start, LOAD, "pduId") or false]
end

-- The size of the Load PDUs that offload has put into one frame, if it has. A second header at the place that
-- udpPayload names shows that. Where the snap length cut that place off, only the size can.
local function offloaded_size(tvb)
  local size = pdu_at(tvb, 0) == LOAD and value_of(tvb, 0, LOAD, "udpPayload")
  if not size or size < LOAD.size or tvb:reported_len() < size + LOAD.size then return nil end
  return (not value_of(tvb, size, LOAD, "pduId") or pdu_at(tvb, size) == LOAD) and size or nil
end

local function add_members(tree, tvb, start, members)
  for _, member in ipairs(members) do
    local held = math.min(member.length, tvb:len() - start - member.offset)
    if held == member.length or (held > 0 and member.members) then
      local item = tree:add(FIELDS[member.field], tvb(start + member.offset, held))
      if member.members then add_members(item, tvb, start, member.members) end
    end
  end
end

-- The name of a whole PDU, and its main points.
local function outline(tvb, start, pdu)
  local function value(name) return value_of(tvb, start, pdu, name) end
  local function word(name) return code_name(pdu.by_name[name].field, value(name)) end
  local name, points = pdu.name, {}
  if pdu.kind == "setup" or pdu.kind == "activation" then
    local answer = value("cmdResponse")
    local responds = answer ~= WIRE.noResponse
    if pdu.kind == "setup" then responds = value("cmdRequest") == WIRE.setupResponse end
    name = name .. (responds and " Response" or " Request")
    if responds then
      points[1] = answer == WIRE.accepted and word("cmdResponse")
        or string.format("refused with code %d (%s)", answer, word("cmdResponse") or "not defined")
    end
  end
  for _, field in ipairs(pdu.info) do points[#points + 1] = field .. " " .. (word(field) or value(field)) end
  if (value("testAction") or 0) ~= 0 then
    points[#points + 1] = word("testAction") or "testAction " .. value("testAction")
  end
  if (value("rxStopped") or 0) ~= 0 then points[#points + 1] = "rxStopped" end
  return name, table.concat(points, ", ")
end

-- Returns its line for the Info column.
local function add_pdu(tvb, tree, start, length)
  local held = math.min(length, tvb:len() - start)
  local item = held > 0 and tree:add(proto, tvb(start, held)) or tree:add(proto)
  local pdu = held >= LOAD.by_name.pduId.length and pdu_at(tvb, start)
  local name, summary, note = pdu and pdu.name or "Unknown", nil, nil
  if not pdu then
    note = held < math.min(length, LOAD.by_name.pduId.length) and CUT or MALFORMED
    summary = string.format("%d octets, without a known pduId", length)
  elseif length < pdu.size or (length > pdu.size and pdu ~= LOAD) then
    -- Another version, or padding: the other fields may stand anywhere.
    add_members(item, tvb, start, { pdu.by_name.pduId })
    note, summary = MALFORMED, string.format("%d octets, where RFC 9946 has %d", length, pdu.size)
  else
    add_members(item, tvb, start, pdu.members)
    if held < pdu.size then
      note, summary = CUT, string.format("cut to %d of its %d octets", held, pdu.size)
    else
      name, summary = outline(tvb, start, pdu)
    end
  end
  item:append_text(", " .. name)
  item:add(FIELDS[WIRE.pduField], name):set_generated()
  if note then item:add_proto_expert_info(note, name .. ": " .. summary) end
  return name .. ": " .. summary
end

-- The tests that Setup Responses have announced, and the dissectors whose ports they have borrowed.
local announced, displaced = {}, {}

local function test_key(client, client_port, test_port)
  return string.format("%s %d %d", tostring(client), client_port, test_port)
end

local function is_announced(pinfo)
  return announced[test_key(pinfo.src, pinfo.src_port, pinfo.dst_port)]
    or announced[test_key(pinfo.dst, pinfo.dst_port, pinfo.src_port)]
end

local function note_test_port(tvb, pinfo)
  local pdu = pdu_at(tvb, 0)
  if pinfo.visited or not pdu or value_of(tvb, 0, pdu, "cmdRequest") ~= WIRE.setupResponse then return end
  local test_port = value_of(tvb, 0, pdu, "testPort")
  if not test_port or value_of(tvb, 0, pdu, "cmdResponse") ~= WIRE.accepted then return end
  announced[test_key(pinfo.dst, pinfo.dst_port, test_port)] = true
  -- Wireshark asks the owner of a port before any heuristic, and either end may have got such a port by chance.
  for _, port in ipairs({ test_port, pinfo.dst_port }) do
    local owner = UDP_PORTS:get_dissector(port)
    if owner and tostring(owner) ~= tostring(UDP_PORTS:get_dissector(WIRE.controlPort)) then
      displaced[port] = owner
      UDP_PORTS:add(port, proto)
    end
  end
end

function proto.init()
  for port, owner in pairs(displaced) do UDP_PORTS:add(port, owner) end
  announced, displaced = {}, {}
end

local function dissect(tvb, pinfo, tree)
  local length = tvb:reported_len()
  local size = offloaded_size(tvb)
  local summary = add_pdu(tvb, tree, 0, size or length)
  if size then
    for start = size, tvb:len() - LOAD.by_name.pduId.length, size do
      add_pdu(tvb, tree, start, math.min(size, length - start))
    end
    summary = string.format("%s (the first of %d in this frame)", summary, math.ceil(length / size))
  end
  show_summary(pinfo, summary)
  note_test_port(tvb, pinfo)
end

local function is_beyond_chance(tvb)
  local pdu = pdu_at(tvb, 0)
  if not pdu then return false end
  local function value(name) return value_of(tvb, 0, pdu, name) or math.huge end
  local function is_coded(name) return code_name(pdu.by_name[name].field, value(name)) ~= nil end
  local length = tvb:reported_len()
  if pdu.by_name.protocolVer then
    return length == pdu.size and value("protocolVer") < PLAUSIBLE_VERSION and is_coded("cmdRequest")
  end
  if not is_coded("testAction") or value("rxStopped") > 1 then return false end
  if pdu ~= LOAD then return length == pdu.size and value("spduSeqNo") < 2 ^ 24 end
  if value("udpPayload") == length then return length >= LOAD.size end
  local size = offloaded_size(tvb)
  return size ~= nil and (pdu_at(tvb, size) == LOAD or length % size == 0)
end

function proto.dissector(tvb, pinfo, tree)
  local owner = displaced[pinfo.src_port] or displaced[pinfo.dst_port]
  local on_control_port = pinfo.src_port == WIRE.controlPort or pinfo.dst_port == WIRE.controlPort
  if owner and not (on_control_port or is_announced(pinfo) or is_beyond_chance(tvb)) then
    return owner:call(tvb, pinfo, tree)
  end
  dissect(tvb, pinfo, tree)
  return tvb:len()
end

UDP_PORTS:add(WIRE.controlPort, proto)
proto:register_heuristic("udp", function(tvb, pinfo, tree)
  if not (is_beyond_chance(tvb) or (next(announced) and is_announced(pinfo))) then return false end
  pinfo.conversation = proto
  dissect(tvb, pinfo, tree)
  return true
end)
