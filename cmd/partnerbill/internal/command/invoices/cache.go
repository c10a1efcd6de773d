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

// replyCache returns the cache of --billing. Another server than Zoom has its own, since it may use Zoom's ids.
func replyCache() (reseller.Cache, error) {
	home, err := os.UserCacheDir()
	if err != nil {
		return nil, err
	}
	dir := filepath.Join(home, "partnerbill", "invoices")
	if server := strings.TrimSpace(os.Getenv("ZOOM_BASE_URL")); server != "" {
		hash := sha256.Sum256([]byte(server))
		dir = filepath.Join(dir, hex.EncodeToString(hash[:8]))
	}
	return filestore.NewCache(dir), nil
}
