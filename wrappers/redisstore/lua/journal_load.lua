-- Returns a record's value and its age, or nil if there is no record. It changes nothing.
local record = KEYS[1]

if redis.call('EXISTS', record) == 0 then
  return false
end
local fields = redis.call('HMGET', record, 'value', 'stored')
if not fields[1] or not tonumber(fields[2]) then
  return redis.error_reply('ERR the hash ' .. record .. ' is damaged')
end
return { fields[1], now - tonumber(fields[2]) }
