-- Takes a refused request's turn out of the history. Running twice takes out the turn before it too.
-- Returns the time, that turn, and the other turns that have come; or nothing if the turn is not there.
local turns = KEYS[4]
local ago = tonumber(ARGV[1])

local refused = redis.call('ZREVRANGEBYSCORE', turns, now - ago, '-inf', 'LIMIT', 0, 1)[1]
if not refused then
  return {}
end
redis.call('ZREM', turns, refused)

local reply = {now, tonumber(refused)}
for _, turn in ipairs(redis.call('ZRANGEBYSCORE', turns, '-inf', now)) do
  table.insert(reply, tonumber(turn))
end
return reply
