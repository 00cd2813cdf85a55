-- MIL-STD-2045-47001. A header is first read into a list of nodes, and then shown, since over TCP only its end tells
-- whether all of the PDU has come.

local DEL, CHARACTER_BITS = 127, 7
-- Below this a source port is that of another service, whose client has got one of our ports by chance.
local LOWEST_PORT = 1024

local OWN = {}
for name, index in pairs(WIRE.own) do OWN[name] = FIELDS[index] end

-- The octets that hold these bits.
local function range_of(tvb, start, bit, bits)
  local first = math.min(start + math.floor(bit / 8), tvb:len() - 1)
  return tvb(first, math.max(0, math.min(start + math.ceil((bit + bits) / 8), tvb:len()) - first))
end

local function add_root(tvb, tree, start, size, name)
  local item = size > 0 and tree:add(proto, tvb(start, size)) or tree:add(proto)
  item:append_text(", " .. name)
  item:add(OWN.pdu, name):set_generated()
  return item
end

-- The application header. Once `reader.stop` is set, nothing more is read.

-- Least significant bit first.
local function take(reader, bits, element)
  local bit = reader.bit
  if not reader.stop and bit + bits > 8 * #reader.octets then
    reader.stop, reader.ran_out = "the header ends in " .. element.name, true
  end
  if reader.stop then return nil end
  local value = 0
  for at = math.ceil((bit + bits) / 8), math.floor(bit / 8) + 1, -1 do value = value * 256 + reader.octets:byte(at) end
  reader.bit = bit + bits
  return math.floor(value / 2 ^ (bit % 8) % 2 ^ bits)
end

local function take_indicator(reader, element)
  reader.count = reader.count + 1
  return take(reader, 1, element) == 1
end

local read_elements

-- `earlier` has the values before it in its group.
local READERS = {
  number = function(reader, element) return take(reader, element.bits, element) end,
  group = function(reader, element, _, node) return read_elements(reader, element.elements, node) end,
  text = function(reader, element)
    local characters = {}
    while #characters < element.characters do
      local code = take(reader, CHARACTER_BITS, element)
      if not code or (code == DEL and not element.fixed) then break end
      characters[#characters + 1] = (code < 32 or code == DEL) and string.format("\\x%02x", code) or string.char(code)
    end
    return table.concat(characters)
  end,
  binary = function(reader, element, earlier)
    local width, digits = math.min(element.unit, 8), {}
    for index = 1, math.floor((earlier.length + element.bias) * element.unit / width) do
      local digit = take(reader, width, element)
      if not digit then break end
      digits[index] = string.format(width == 1 and "%d" or "%02x", digit)
    end
    return table.concat(digits)
  end,
}

local function read_value(reader, element, earlier, parent)
  local node = { element = element, bit = reader.bit }
  node.value = READERS[element.kind](reader, element, earlier, node)
  node.bits = reader.bit - node.bit
  if element.kind ~= "group" then reader.count = reader.count + 1 end
  if not reader.stop or #node > 0 then parent[#parent + 1] = node end
  return node.value
end

local function read_list(reader, element, earlier, parent)
  local items, more = {}, true
  while more and not reader.stop do
    if #items == WIRE.repeatLimit or reader.count > WIRE.fieldLimit then
      reader.stop = element.name .. " repeats far beyond its limit, and was not read further"
    else
      more = take_indicator(reader, element)
      items[#items + 1] = read_value(reader, element, earlier, parent)
    end
  end
  return items
end

function read_elements(reader, elements, parent)
  local values = {}
  for _, element in ipairs(elements) do
    if not reader.stop and (not element.optional or take_indicator(reader, element)) then
      values[element.name] = (element.repeats and read_list or read_value)(reader, element, values, parent)
    end
  end
  return values
end

local function version_in(octets)
  return take({ octets = octets, bit = 0 }, WIRE.version.bits, WIRE.version)
end

local function read_header(tvb, start)
  local header = { octets = octets_of(tvb, start, WIRE.longestHeader), bit = 0, count = 0, nodes = {} }
  local elements = WIRE.tables[WIRE.tableOf[version_in(header.octets) or false] or false]
  header.values = read_elements(header, elements or { WIRE.version }, header.nodes)
  if not elements then header.stop = header.stop or "this version has no table" end
  header.padding = take(header, -header.bit % 8, WIRE.version)
  header.size = math.ceil(header.bit / 8)
  return header
end

local function add_nodes(tvb, tree, start, nodes)
  for _, node in ipairs(nodes) do
    local field, range = FIELDS[node.element.field], range_of(tvb, start, node.bit, node.bits)
    if node.element.kind == "group" then
      add_nodes(tvb, tree:add(field, range), start, node)
    else
      tree:add(field, range, node.value)
    end
  end
end

local function child_of(nodes, name)
  for _, node in ipairs(nodes) do
    if node.element.name == name then return node end
  end
end

local function word_for(node)
  return code_name(node.element.field, node.value) or node.element.name .. " " .. node.value
end

local function address_of(address)
  if not address or not (address.urn or address.name) then return "nobody" end
  return address.urn and "URN " .. address.urn or '"' .. address.name .. '"'
end

local function content_of(header)
  local messages = header.values.messages or {}
  if #messages ~= 1 then return #messages .. " messages" end
  local message = child_of(header.nodes, "messages")
  local response = child_of(message, "response")
  if response then return word_for(child_of(response, "receipt")) end
  local file_name = messages[1].fileName
  return word_for(child_of(message, "format")) .. (file_name and ' "' .. file_name .. '"' or "")
    .. (messages[1].retransmit == 1 and " (retransmitted)" or "")
end

local function outline_header(header, user_data)
  local recipients = header.values.recipients
  local to = recipients and address_of(recipients[1]) .. (#recipients > 1 and " and others" or "") or "all"
  return string.format("%s, %s to %s: %s%s", word_for(header.nodes[1]), address_of(header.values.originator), to,
    content_of(header), user_data > 0 and string.format(", %d octets", user_data) or "")
end

-- Returns its line for the Info column.
local function add_application_pdu(tvb, tree, start, length, header)
  local held = math.min(length, tvb:len() - start)
  local item = add_root(tvb, tree, start, held, "Application PDU")
  if header.size > 0 then
    local branch = item:add(OWN.header, tvb(start, header.size))
    add_nodes(tvb, branch, start, header.nodes)
    if (header.padding or 0) ~= 0 then
      branch:add(OWN["header.padding"], tvb(start + header.size - 1, 1), header.padding)
    end
  end
  if header.stop then
    item:add_proto_expert_info(header.ran_out and held < length and CUT or MALFORMED, header.stop)
    return "Application PDU: " .. header.stop
  end
  if held > header.size then item:add(OWN.userData, tvb(start + header.size, held - header.size)) end
  if held < length then item:add_proto_expert_info(CUT) end
  return outline_header(header, length - header.size)
end

local function add_whole_pdu(tvb, tree)
  return add_application_pdu(tvb, tree, 0, tvb:reported_len(), read_header(tvb, 0))
end

-- Reassembly. The first pass collects the segments of each transfer, and notes what each frame was to it.

local transfers, parts = {}, {}

function proto.init()
  transfers, parts = {}, {}
end

-- A segment that does not fit begins another transfer: serial numbers are used again.
local function collect(key, segment, data, frame)
  local transfer = transfers[key]
  if not transfer or transfer.last ~= segment.last or (transfer.data[segment.number] or data) ~= data then
    transfer = { last = segment.last, count = 0, data = {}, frames = {} }
    transfers[key] = transfer
  end
  if not transfer.data[segment.number] then
    transfer.data[segment.number], transfer.frames[segment.number] = data, frame
    transfer.count = transfer.count + 1
    if transfer.count == transfer.last then transfer.completed_in = frame end
  end
  return transfer
end

-- Returns the line of the application PDU, if this segment completes one.
local function reassemble(tvb, pinfo, tree, item, segment)
  if segment.number < 1 or segment.number > segment.last then
    item:add_proto_expert_info(MALFORMED, string.format("it is segment %d of %d", segment.number, segment.last))
    return nil
  end
  local key = string.format("%s %s %d", tostring(pinfo.src), tostring(pinfo.dst), segment.serial)
  local part = pinfo.number .. " " .. key
  parts[part] = parts[part] or collect(key, segment, octets_of(tvb, segment.form.size), pinfo.number)
  local transfer = parts[part]
  if transfer.completed_in ~= pinfo.number then
    if transfer.completed_in then item:add(OWN.reassembledIn, transfer.completed_in):set_generated() end
    return nil
  end
  for _, frame in ipairs(transfer.frames) do item:add(OWN.reassembledFrom, frame):set_generated() end
  local whole = table.concat(transfer.data)
  if whole == "" then return nil end
  return add_whole_pdu(ByteArray.new(whole, true):tvb("Reassembled PDU"), tree)
end

-- The segmentation PDUs.

local TYPE
for _, place in ipairs(WIRE.segments[0].places) do
  if place.name == "type" then TYPE = place end
end

-- The fields that the capture holds, and in `form` the layout of its type. Nothing, if it lacks even the type.
local function read_segment(tvb)
  local octets = octets_of(tvb, 0)
  if 8 * #octets < TYPE.bit + TYPE.bits then return nil end
  local form = WIRE.segments[big_endian(octets, TYPE.bit, TYPE.bits)]
  local segment = { form = form }
  for _, place in ipairs(form.places) do
    if place.bit + place.bits > 8 * #octets then break end
    if place.name == "bitMap" then
      local digits = {}
      for bit = place.bit, 8 * #octets - 1 do digits[#digits + 1] = big_endian(octets, bit, 1) end
      segment.bitMap = table.concat(digits)
    else
      segment[place.name] = place.name == "type" and form.type or big_endian(octets, place.bit, place.bits)
    end
  end
  return segment
end

-- What is wrong with the header of a PDU of this length, if anything is.
local function fault_of(segment, length)
  if not segment or length < segment.form.size then return string.format("it ends after %d octets", length) end
  if segment.type == "undefined" then return "its type is not defined" end
  local size = segment.form.type == "partial-ack" and length or segment.form.size
  if segment.headerLength and 4 * segment.headerLength ~= size then
    return string.format("HLEN is %d, but the header has %d octets", segment.headerLength, size)
  end
end

local function outline_segment(segment)
  local line = "serial " .. segment.serial
  if segment.form.isData then
    line = string.format("%s, segment %d of %d", line, segment.number, segment.last)
  elseif segment.bitMap then
    line = string.format("%s, from %d, bit map %s", line, segment.number, segment.bitMap:sub(1, 64):match(".*1") or "0")
  elseif segment.number then
    line = line .. ", last sent " .. segment.number
  end
  return line .. (segment.pollFinal == 1 and ", P/F" or "")
end

-- Returns its line for the Info column.
local function add_segment(tvb, pinfo, tree, segment)
  local held, length = tvb:len(), tvb:reported_len()
  local name = segment and segment.form.name or "Segmentation PDU"
  local item = add_root(tvb, tree, 0, held, name)
  local fault = (segment or held == length) and fault_of(segment, length)
  if fault then item:add_proto_expert_info(MALFORMED, fault) end
  if held < length then item:add_proto_expert_info(CUT) end
  if not segment then return name .. ": " .. (fault or "cut short") end

  local form = segment.form
  local branch = item:add(OWN.segment, tvb())
  for _, place in ipairs(form.places) do
    local value = segment[place.name]
    local bits = place.name == "bitMap" and 8 * held - place.bit or place.bits
    if value then branch:add(FIELDS[place.field], range_of(tvb, 0, place.bit, bits), value) end
  end
  if held < form.size then return name .. ": " .. (fault or "cut short") end
  if held > form.size and not segment.bitMap then branch:add(OWN["segment.data"], tvb(form.size, held - form.size)) end
  local whole = form.isData and held == length and reassemble(tvb, pinfo, tree, item, segment)
  return name .. ": " .. outline_segment(segment) .. (whole and " [" .. whole .. "]" or "")
end

-- Telling the layers apart.

-- A sound header with the port of the application layer in it, which is not an application header as well.
local function is_clearly_segment(tvb, segment)
  if not segment or not segment.serial or fault_of(segment, tvb:reported_len()) then return false end
  if segment.sourcePort ~= WIRE.applicationPort and segment.destinationPort ~= WIRE.applicationPort then return false end
  return not WIRE.revisions[version_in(tvb:raw(0, 1))] or read_header(tvb, 0).stop ~= nil
end

local function dissect_datagram(tvb, pinfo, tree)
  local segment = read_segment(tvb)
  local is_ours = { [WIRE.applicationPort] = true, [WIRE.segmentationPort] = true }
  local port = is_ours[pinfo.dst_port] and pinfo.dst_port or pinfo.src_port
  local segmented = port == WIRE.segmentationPort or is_clearly_segment(tvb, segment)
  -- On a port that the user has chosen, the ports inside may be others too.
  if not is_ours[port] and not segmented then
    segmented = segment and not fault_of(segment, tvb:reported_len()) and read_header(tvb, 0).stop
  end
  show_summary(pinfo, segmented and add_segment(tvb, pinfo, tree, segment) or add_whole_pdu(tvb, tree))
end

-- By its header. Nothing, if a message has no size, so that the PDU lasts until the stream ends.
local function length_of(header)
  local length = header.size
  for _, message in ipairs(header.values.messages or {}) do
    -- An acknowledgment has no body, whatever size it states.
    local size = message.response and 0 or message.size
    if not size then return nil end
    length = length + size
  end
  return length
end

-- Wireshark has these two numbers, and no names for them in Lua.
local UNTIL_FIN, PORT_TYPE_TCP = 0x0ffffffe, 2

local function dissect_stream(tvb, pinfo, tree)
  local lines, start = {}, 0
  local can_wait = pinfo.can_desegment > 0 and tvb:len() == tvb:reported_len()
  while start < tvb:len() do
    local header, rest = read_header(tvb, start), tvb:reported_len() - start
    local length, wanted = not header.stop and length_of(header), nil
    if header.ran_out and rest < WIRE.longestHeader then
      wanted = DESEGMENT_ONE_MORE_SEGMENT
    elseif not header.stop and not length then
      wanted = UNTIL_FIN
    elseif length and length > rest then
      wanted = length - rest
    end
    if wanted and can_wait then
      pinfo.desegment_offset, pinfo.desegment_len = start, wanted
      break
    end
    lines[#lines + 1] = add_application_pdu(tvb, tree, start, length or rest, header)
    start = start + (length or rest)
  end
  if #lines > 0 then show_summary(pinfo, table.concat(lines, "; ")) end
end

function proto.dissector(tvb, pinfo, tree)
  local low, high = math.min(pinfo.src_port, pinfo.dst_port), math.max(pinfo.src_port, pinfo.dst_port)
  if low < LOWEST_PORT and pinfo.match_uint == high and (high == WIRE.applicationPort or high == WIRE.segmentationPort) then
    return 0
  end
  local dissect = pinfo.port_type == PORT_TYPE_TCP and dissect_stream or dissect_datagram
  dissect(tvb, pinfo, tree)
  return tvb:len()
end

UDP_PORTS:add(WIRE.applicationPort, proto)
UDP_PORTS:add(WIRE.segmentationPort, proto)
DissectorTable.get("tcp.port"):add(WIRE.applicationPort, proto)
proto:register_heuristic("udp", function(tvb, pinfo, tree)
  local segment = read_segment(tvb)
  if not is_clearly_segment(tvb, segment) then return false end
  show_summary(pinfo, add_segment(tvb, pinfo, tree, segment))
  return true
end)
