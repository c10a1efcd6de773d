// Sync saves every customer's licences and coming renewals in snapshot.json, for another system to read. Run it every night.
//
// That system would take a missing customer for one who has left, so the last snapshot is replaced only if nothing failed.
// Sync only reads, and takes the command's settings from the environment. Remove the client of a vendor that you do not sell.
package main

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"log"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/partnerbill/partnerbill/reseller"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoho"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

type snapshot struct {
	Licenses []reseller.License
	Renewals []reseller.Renewal
	Notes    []string
}

func main() {
	vendors, err := connect()
	if err == nil {
		err = save(context.Background(), vendors, "snapshot.json")
	}
	if err != nil {
		log.Fatal("the last snapshot is kept: ", err)
	}
}

// connect reaches the vendors themselves unless the URLs are set, as they are for the sandbox.
func connect() (reseller.Vendors, error) {
	zc, zoomErr := zoom.New(
		zoom.ServerToServer(os.Getenv("ZOOM_ACCOUNT_ID"), os.Getenv("ZOOM_CLIENT_ID"), os.Getenv("ZOOM_CLIENT_SECRET")),
		api.WithBaseURL(os.Getenv("ZOOM_BASE_URL")), api.WithTokenURL(os.Getenv("ZOOM_TOKEN_URL")), api.ReadOnly(),
	)
	zo, zohoErr := zoho.New(cmp.Or(zoho.Region(os.Getenv("ZOHO_REGION")), zoho.US),
		zoho.RefreshToken(os.Getenv("ZOHO_CLIENT_ID"), os.Getenv("ZOHO_CLIENT_SECRET"), os.Getenv("ZOHO_REFRESH_TOKEN")),
		api.WithBaseURL(os.Getenv("ZOHO_BASE_URL")), api.WithTokenURL(os.Getenv("ZOHO_TOKEN_URL")), api.ReadOnly(),
	)
	return reseller.Vendors{Zoom: zc, Zoho: zo, FindZohoOrgs: true}, errors.Join(zoomErr, zohoErr)
}

func save(ctx context.Context, vendors reseller.Vendors, path string) error {
	ctx, cancel := context.WithTimeout(ctx, 4*time.Hour)
	defer cancel()
	licenses, err := reseller.Licenses(ctx, vendors, reseller.LicenseOptions{Commerce: true})
	if err != nil { // a partial report has an error too
		return err
	}
	renewals, err := reseller.Renewals(ctx, vendors, reseller.RenewalOptions{Days: 90})
	if err != nil {
		return err
	}
	text, err := json.MarshalIndent(snapshot{licenses.Rows, renewals.Rows, slices.Concat(licenses.Notes, renewals.Notes)}, "", "  ")
	if err != nil {
		return err
	}
	return replace(path, text)
}

// replace lets a reader see the old file or the new one, and never a part.
func replace(path string, text []byte) error {
	file, err := os.CreateTemp(filepath.Dir(path), "snapshot-*")
	if err != nil {
		return err
	}
	defer os.Remove(file.Name()) // it is gone if all went well
	_, err = file.Write(text)
	if err = errors.Join(err, file.Sync(), file.Close()); err != nil {
		return err
	}
	return os.Rename(file.Name(), path)
}
