package config

import (
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

// Target is the flag --sandbox, which chooses between the vendors and the built-in data, and the flag --debug.
type Target struct {
	// AddData, if set, adds to the built-in data what one command needs to show its work.
	AddData func(*sandbox.Sandbox) error

	sandbox, debug bool
	stderr         func() io.Writer
}

// Register adds the flags to cmd.
func (t *Target) Register(cmd *cobra.Command) {
	t.stderr = cmd.ErrOrStderr
	cmd.Flags().BoolVar(&t.sandbox, "sandbox", false, "use built-in data, with no credentials")
	cmd.Flags().BoolVar(&t.debug, "debug", false, "show requests and replies on standard error")
}

// Settings returns the environment's settings, or those of a new sandbox. Call release when done with them.
func (t Target) Settings() (s Settings, release func(), err error) {
	if release = func() {}; t.sandbox {
		sb := sandbox.New()
		if t.AddData != nil {
			if err := t.AddData(sb); err != nil {
				sb.Close()
				return s, release, err
			}
		}
		s, release = Sandbox(sb), sb.Close
	} else {
		s, err = Load(os.Getenv)
	}
	if t.debug {
		s.add(api.WithTrafficLog(t.stderr()))
	}
	return s, release, err
}

func (s Settings) add(option api.Option) {
	if s.Zoom != nil {
		s.Zoom.Options = append(s.Zoom.Options, option)
	}
	if s.Zoho != nil {
		s.Zoho.Options = append(s.Zoho.Options, option)
	}
}
