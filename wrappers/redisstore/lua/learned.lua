-- Returns the time, and what a bucket has learned: when it was last refused, its rate, and the rate before.
local learned = redis.call('HMGET', KEYS[3], 'refused_at', 'rate', 'previous')
return {now, tonumber(learned[1]) or 0, tonumber(learned[2]) or 0, tonumber(learned[3]) or 0}
