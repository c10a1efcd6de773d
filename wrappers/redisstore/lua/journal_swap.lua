-- Stores a value and returns 1, or returns 0 if the record is not the old one, which is '' for none.
-- Running twice finds the value already there, and returns 1 without making it younger.
local record, pending = KEYS[1], KEYS[2]
local id, old, value, keep = ARGV[1], ARGV[2], ARGV[3], ARGV[4]

local current = redis.call('HGET', record, 'value')
if current == value then
  return 1
end
if old == '' and redis.call('EXISTS', record) == 1 or old ~= '' and current ~= old then
  return 0
end
if keep == '0' then
  redis.call('SADD', pending, id)
  redis.call('HSET', record, 'value', value, 'stored', now)
  redis.call('PERSIST', record)
else
  redis.call('HSET', record, 'value', value, 'stored', now)
  redis.call('PEXPIRE', record, keep)
  redis.call('SREM', pending, id)
end
return 1
