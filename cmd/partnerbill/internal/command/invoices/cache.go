package invoices

import (
	"crypto/sha256"
	"encoding/hex"
	"os"
	"path/filepath"
	"strings"

	"github.com/partnerbill/partnerbill/reseller"
	"github.com/partnerbill/partnerbill/wrappers/filestore"
)

// replyCache returns the cache of --billing. Each server and each master account has its own, since their ids may be alike.
func replyCache() (reseller.Cache, error) {
	home, err := os.UserCacheDir()
	if err != nil {
		return nil, err
	}
	hash := sha256.Sum256([]byte(strings.TrimSpace(os.Getenv("ZOOM_BASE_URL")) + "\x00" + strings.TrimSpace(os.Getenv("ZOOM_ACCOUNT_ID"))))
	return filestore.NewCache(filepath.Join(home, "partnerbill", "invoices", hex.EncodeToString(hash[:8]))), nil
}
