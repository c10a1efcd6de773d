package webhook

import (
	"crypto/hmac"
	"crypto/sha256"
	"encoding/hex"
	"slices"
	"strconv"
	"strings"
	"time"
)

// signedPrefix begins every message that Zoom signs.
const signedPrefix = "v0:"

// key gives the hex HMAC of a message. It is a function so that no formatting or reflection can reach the secret.
type key func(message []byte) string

// newKey returns nil for an empty secret. It drops the white space that a file or a paste leaves around one.
func newKey(secret string) key {
	if secret = strings.TrimSpace(secret); secret == "" {
		return nil
	}
	return func(message []byte) string {
		mac := hmac.New(sha256.New, []byte(secret))
		mac.Write(message)
		return hex.EncodeToString(mac.Sum(nil))
	}
}

// prove answers a challenge. Zoom uses one key for challenges and signatures, so it refuses a token whose answer
// would be the signature of a request.
func (k key) prove(token string) (proof string, ok bool) {
	if token == "" || strings.HasPrefix(token, signedPrefix) {
		return "", false
	}
	return k([]byte(token)), true
}

// signerOf returns the key that made signature, or nil.
func signerOf(keys []key, signature, timestamp string, body []byte) key {
	message := slices.Concat([]byte(signedPrefix+timestamp+":"), body)
	for _, k := range keys {
		if hmac.Equal([]byte(signature), []byte("v0="+k(message))) {
			return k
		}
	}
	return nil
}

// fresh also refuses a timestamp in the future, which could be replayed until that time came.
func fresh(timestamp string, window time.Duration) bool {
	n, err := strconv.ParseInt(timestamp, 10, 64)
	return err == nil && n > 0 && time.Since(unixTime(n)).Abs() <= window
}

// unixTime reads seconds or milliseconds: Zoom uses both.
func unixTime(n int64) time.Time {
	const leastMillis = 1e11 // 1973 in milliseconds, and 5138 in seconds
	if n >= leastMillis {
		return time.UnixMilli(n).UTC()
	}
	return time.Unix(n, 0).UTC()
}
