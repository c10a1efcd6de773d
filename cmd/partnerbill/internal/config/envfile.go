package config

import (
	"context"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/exit"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/input"
)

// names are the command's own settings, and the one that the manual's programs add. A test holds the list to the source.
var names = strings.Fields(`
	ZOOM_ACCOUNT_ID ZOOM_CLIENT_ID ZOOM_CLIENT_SECRET ZOOM_TIER ZOOM_BASE_URL ZOOM_TOKEN_URL ZOOM_JOURNAL_ACCOUNT ZOOM_WEBHOOK_SECRET
	ZOHO_CLIENT_ID ZOHO_CLIENT_SECRET ZOHO_REFRESH_TOKEN ZOHO_CODE ZOHO_REGION ZOHO_ORG_ID ZOHO_RATE ZOHO_BASE_URL ZOHO_TOKEN_URL
	ZOHO_JOURNAL_ACCOUNT PARTNERBILL_REDIS_URL PARTNERBILL_JOURNAL_URL PARTNERBILL_JOURNAL_DIR PARTNERBILL_JOURNAL_DAYS`)

// borrowed are the settings that other programs have too, and that decide where a request or its record goes.
var borrowed = strings.Fields("HTTPS_PROXY HTTP_PROXY NO_PROXY SSL_CERT_FILE SSL_CERT_DIR XDG_STATE_HOME")

// slip is the most letters by which a name that nobody knows is taken for a mistyped one of ours.
const slip = 2

type overriddenKey struct{}

// Overridden returns the settings for which the environment has another value than the files of [ApplyFiles].
func Overridden(ctx context.Context) []string {
	overridden, _ := ctx.Value(overriddenKey{}).([]string)
	return overridden
}

// ApplyFiles adds the settings in the files of --env-file to the environment, so that they also reach what the libraries read.
// A later file wins over an earlier one, and the environment over all. It warns of each setting that has no effect.
func ApplyFiles(cmd *cobra.Command, paths []string) error {
	files := input.Of(cmd)
	warnOfSlipsInEnvironment(files.Warn)
	settings, err := readFiles(files, paths)
	if err != nil {
		return fmt.Errorf("--env-file: %w", err)
	}
	var overridden []string
	for _, name := range slices.Sorted(maps.Keys(settings)) {
		if exported, set := os.LookupEnv(name); !set {
			if err := os.Setenv(name, settings[name].value); err != nil {
				return exit.With(exit.Usage, fmt.Errorf("--env-file: %w", err))
			}
		} else if settings[name].isOverriddenBy(name, exported) {
			overridden = append(overridden, name)
		}
	}
	if len(overridden) > 0 {
		files.Warn("the environment wins over --env-file, and has another value for " + strings.Join(overridden, ", ") +
			". To use the file's, unset each")
	}
	cmd.SetContext(context.WithValue(cmd.Context(), overriddenKey{}, overridden))
	return nil
}

type fileSetting struct{ value, file string }

// isOverriddenBy is false for the settings of other programs that share the file.
func (s fileSetting) isOverriddenBy(name, value string) bool {
	isRead := slices.Contains(names, name) || slices.Contains(borrowed, strings.ToUpper(name))
	return isRead && strings.TrimSpace(s.value) != strings.TrimSpace(value)
}

func readFiles(files input.Files, paths []string) (map[string]fileSetting, error) {
	all := map[string]fileSetting{}
	for _, path := range paths {
		settings, err := files.Settings(path)
		if err != nil {
			return nil, err
		}
		own := map[string]fileSetting{}
		for _, s := range settings {
			own[s.Name] = fileSetting{s.Value, input.Name(path)}
		}
		var unknown input.Warnings
		for _, name := range slices.Sorted(maps.Keys(own)) {
			if earlier, ok := all[name]; ok && earlier.isOverriddenBy(name, own[name].value) {
				files.Warn(fmt.Sprintf("%s: its %s takes the place of the one in %s", input.Name(path), name, earlier.file))
			}
			if nearest, edits := input.Nearest(name, names); nearest != name && (edits <= slip || input.IsOurSetting(name)) {
				unknown.Add(input.Place{}, "%s: %.60s is no setting, and is ignored; the nearest name is %s", input.Name(path), name, nearest)
			}
		}
		for _, warning := range unknown.All() {
			files.Warn(warning)
		}
		maps.Copy(all, own)
	}
	return all, nil
}

// warnOfSlipsInEnvironment is stricter than the rule for a file, since Zoom's own programs have variables that begin as ours do.
func warnOfSlipsInEnvironment(warn func(string)) {
	for _, variable := range slices.Sorted(slices.Values(os.Environ())) {
		if name, _, _ := strings.Cut(variable, "="); input.IsOurSetting(name) {
			nearest, edits := input.Nearest(name, names)
			if _, set := os.LookupEnv(nearest); !set && edits <= slip {
				warn(fmt.Sprintf("the environment's %s is no setting, and is ignored; the nearest name is %s", name, nearest))
			}
		}
	}
}
