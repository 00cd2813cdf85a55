-- What all dissectors share. This is Lua 5.2, 5.3 and 5.4 at once, so it has no operator or library for bits.

local registered, proto = pcall(Proto, WIRE.name, WIRE.title .. " (wireproof)")
if not registered then
  report_failure("Wireshark has a protocol " .. WIRE.name .. " already, so this dissector for it was not loaded.")
  return
end

local FIELDS = {}
for index, field in ipairs(WIRE.fields) do
  local filter, label = WIRE.name .. "." .. field.name, field.name:match("[^.]+$")
  if field.type:find("int") then
    FIELDS[index] = ProtoField[field.type](filter, label, base.DEC, field.codes)
  else
    FIELDS[index] = ProtoField[field.type](filter, label)
  end
end
proto.fields = FIELDS

local CUT = ProtoExpert.new(WIRE.name .. ".cut", "The capture lacks a part of the PDU", expert.group.UNDECODED,
  expert.severity.NOTE)
local MALFORMED = ProtoExpert.new(WIRE.name .. ".malformed", "The PDU is malformed", expert.group.MALFORMED,
  expert.severity.WARN)
proto.experts = { CUT, MALFORMED }

local UDP_PORTS = DissectorTable.get("udp.port")

-- The name of a value of the field with this index, if it has one.
local function code_name(field, value)
  local codes = WIRE.fields[field].codes
  return codes and codes[value]
end

-- An unsigned number in a string of octets, most significant bit first. The caller has seen to it that it is there.
local function big_endian(octets, bit, bits)
  local last = math.ceil((bit + bits) / 8)
  local value = 0
  for at = math.floor(bit / 8) + 1, last do value = value * 256 + octets:byte(at) end
  return math.floor(value / 2 ^ (8 * last - bit - bits) % 2 ^ bits)
end

-- The octets that were captured, up to `most` of them.
local function octets_of(tvb, offset, most)
  local size = math.min(tvb:len() - offset, most or math.huge)
  return size > 0 and tvb:raw(offset, size) or ""
end

local function show_summary(pinfo, summary)
  pinfo.cols.protocol = WIRE.name:upper()
  pinfo.cols.info = summary
end
