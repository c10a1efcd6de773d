package auth

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"time"
)

// recordVersion is the format of what a TokenStore holds. Records of every released version must stay readable.
const recordVersion = 1

var errNewerRecord = errors.New("a newer release of partnerbill wrote it")

// record is the stored state of one set of credentials.
type record struct {
	Version int `json:"version"`
	// Generation tells the newer of two records, so that a store that lost data cannot bring back a retired refresh token.
	// It grows with each change but, where the token rotates, only with a rotation: the failures of a client that has
	// the retired token must not outrank a new one that is still to be stored.
	Generation   int64     `json:"generation"`
	AccessToken  string    `json:"access_token,omitzero"`
	RenewAt      time.Time `json:"renew_at,omitzero"`
	ExpiresAt    time.Time `json:"expires_at,omitzero"`
	RefreshToken string    `json:"refresh_token,omitzero"` // only one that rotates
	// QuotaFullAt is when every token request so far will have been paid back; see [Quota].
	QuotaFullAt time.Time `json:"ration_full_at,omitzero"`
	LastFailure string    `json:"last_failure,omitzero"`
}

func parseRecord(data []byte) (record, error) {
	var r record
	if len(data) == 0 {
		return r, nil
	}
	err := json.Unmarshal(data, &r)
	switch {
	case r.Version > recordVersion:
		return record{}, fmt.Errorf("the stored token has format %d: %w", r.Version, errNewerRecord)
	case err != nil || r.Version < 1:
		return record{}, errors.New("the stored token is damaged") // err could quote it
	}
	return r, nil
}

func (r record) marshal() ([]byte, error) {
	r.Version = recordVersion
	return json.Marshal(r) //nolint:gosec // storing the tokens is the point
}

// Key names something in a store or a limiter after parts that may be secret. Stored tokens are found by it: it never changes.
func Key(prefix string, parts ...string) string {
	sum := sha256.Sum256([]byte(strings.Join(parts, "\x00")))
	return prefix + "-" + hex.EncodeToString(sum[:16])
}
